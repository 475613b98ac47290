-- Every published figure is computed, and agrees. It waits for findings, which says where they part.
-- depends_on: {{ ref('onlevel', 'findings') }}
{{ config(enabled=onlevel.uses_examples() or var('onlevel_published', none) is not none) }}
select * from {{ ref('onlevel', 'tie_out') }}
where not ties
