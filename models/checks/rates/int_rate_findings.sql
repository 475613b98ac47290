-- Proposed rates that miss their target, or cannot be made.
{{ onlevel.gathered_in_findings() }}
{% set at_coverage = {'scenario': 'scenario', 'record': "concat_ws(' ', segment, coverage)"} %}
with

totals as (

    select * from {{ ref('onlevel', 'proposed_rates') }}
    where is_total

),

deviations as (

    select
        {{ onlevel.finding_of(
            'selection_differs',
            '{segment} {coverage} territory {territory}: the deviation is selected as
            {' ~ onlevel.shown('selected_deviation') ~ '}, but territory_deviation indicates
            {' ~ onlevel.shown('indicated_deviation') ~ '}.',
            input="'factors'", column="'selected_deviation'", scenario='scenario',
            record="concat_ws(' ', segment, coverage, 'territory', territory)"
        ) }},
        concat_ws(' ', segment, coverage) as place
    from {{ ref('onlevel', 'int_territory_limits') }}
    where
        abs(selected_deviation - indicated_deviation) > 0.0001
        and selected_deviation != round(indicated_deviation, 3)

)

select
    {{ onlevel.finding_of(
        'target_not_reached',
        '{segment} {coverage}: the limits allow a change of {' ~ onlevel.shown('100 * rate_change') ~ '}%,
        and not the target of {' ~ onlevel.shown('100 * target_change') ~ '}%.',
        input="'assumptions'",
        column="case when rate_change < target_change then 'territory_change_cap' else 'territory_change_floor' end",
        **at_coverage
    ) }}
from totals
where abs(rate_change - target_change) > 0.0002
union all
{{ onlevel.once_for_each_place('deviations') }}
union all
select
    {{ onlevel.finding_of(
        'selection_differs',
        '{segment} {coverage}: the change is selected as {' ~ onlevel.shown('100 * value') ~ '}%, but
        {' ~ onlevel.shown('100 * credibility_weighted_change') ~ '}% is indicated.',
        input='input', line='line', column='name', severity='note', **at_coverage
    ) }}
from {{ ref('onlevel', 'selections') }}
inner join {{ ref('onlevel', 'indications') }} using (filing, scenario, segment, coverage)
where name = 'selected_rate_change' and abs(value - credibility_weighted_change) > 0.0005
union all
select
    {{ onlevel.finding_of(
        'no_proposed_rates',
        '{segment} has no indication for {' ~ onlevel.listing('coverage') ~ '}, so no proposed rates. Give a
        selected_rate_change to make them.',
        scenario='scenario', input="'assumptions'", record='segment', column="'selected_rate_change'"
    ) }}
from {{ ref('onlevel', 'territory_deviation') }}
anti join totals using (filing, scenario, segment, coverage)
group by filing, scenario, segment
