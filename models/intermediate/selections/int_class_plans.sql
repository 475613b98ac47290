-- Each coverage that has a manual, in each scenario, with its choices.
select
    *,
    cast(row_number() over (order by class_id, scenario) as int) as plan_id
from {{ ref('onlevel', 'int_class_coverages') }}
inner join {{ ref('onlevel', 'int_choices') }} using (filing, segment, coverage)
