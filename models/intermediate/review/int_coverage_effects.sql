-- Each coverage's indication before and after each step of a comparison. The effect is the change from
-- one step to the next, so the effects add up to the whole difference.
{{ config(materialized='ephemeral') }}
{% set coverage = 'partition by comparison, segment, coverage' %}
with

results as (

    select * from {{ ref('onlevel', 'int_trial_results') }}

),

later as (

    select
        filing,
        scenario,
        segment,
        coverage,
        result as later_change
    from results
    where trial = ''

),

earlier as (

    select
        filing as from_filing,
        scenario as from_scenario,
        lower(segment) as folded_segment,
        lower(coverage) as folded_coverage,
        result as earlier_change
    from results
    where trial = ''

),

steps as (

    select
        comparisons.*,
        segment,
        coverage,
        earlier.folded_segment,
        steps.step,
        steps.driver,
        earlier.earlier_change,
        case
            when steps.needs_trial then results.result
            when steps.is_changed then later.later_change
        end as reached
    from {{ ref('onlevel', 'int_comparison_steps') }} as steps
    inner join {{ ref('onlevel', 'int_comparisons') }} as comparisons using (comparison)
    inner join later using (filing, scenario, segment, coverage)
    left join results using (filing, scenario, segment, coverage, trial)
    inner join earlier
        on
            comparisons.from_filing = earlier.from_filing
            and comparisons.from_scenario = earlier.from_scenario
            and lower(steps.segment) = earlier.folded_segment
            and lower(steps.coverage) = earlier.folded_coverage

),

carried as (

    select
        *,
        coalesce(
            max_by(reached, case when reached is not null then step end) over ({{ coverage }} order by step),
            earlier_change
        ) as change_after
    from steps

)

select
    *,
    coalesce(lag(change_after) over ({{ coverage }} order by step), earlier_change) as change_before,
    change_after - coalesce(lag(change_after) over ({{ coverage }} order by step), earlier_change) as effect
from carried
