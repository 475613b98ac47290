-- Every published figure is computed, and agrees. A host's own figures give findings instead.
{{ config(enabled=project_name == 'onlevel') }}
select * from {{ ref('onlevel', 'tie_out') }}
where not ties
