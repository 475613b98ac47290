-- How far the indication moves for a step in each main assumption. One row for each.
with

results as (

    select * from {{ ref('onlevel', 'int_trial_results') }}

),

paired as (

    select
        filing,
        scenario,
        segment,
        coverage,
        place,
        assumption,
        step,
        max(case when direction = 'down' then result end) as change_down,
        max(case when direction = 'up' then result end) as change_up
    from {{ ref('onlevel', 'int_sensitivity_steps') }}
    left join results using (filing, scenario, segment, coverage, trial)
    group by all

),

effects as (

    select
        *,
        assumption as row_key,
        false as is_total,
        credibility_weighted_change as change,
        change_down - credibility_weighted_change as effect_down,
        change_up - credibility_weighted_change as effect_up
    from paired
    inner join {{ ref('onlevel', 'indications') }} using (filing, scenario, segment, coverage)

)

select {{ onlevel.described_columns() }}
from effects
where change is not null
