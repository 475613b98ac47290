-- The errors of the earlier gates. Whatever is missing from such a filing has an error of its own.
{{ config(materialized='ephemeral') }}
select * from {{ ref('onlevel', 'int_missing_findings') }}
where severity = 'error'
union all
select * from {{ ref('onlevel', 'int_input_findings') }}
where severity = 'error'
