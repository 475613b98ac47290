-- Comparisons and sensitivities that are not whole.
{{ onlevel.gathered_in_findings() }}
with

comparisons as (

    select * from {{ ref('onlevel', 'int_comparisons') }}

),

indications as (

    select * from {{ ref('onlevel', 'indications') }}

),

sides as (

    {% for side in ['', 'from_'] %}
        select
            comparisons.comparison,
            indications.filing || ' ' || indications.scenario as side,
            indications.segment || ' ' || indications.coverage as record
        from comparisons
        inner join indications
            on
                comparisons.{{ side }}filing = indications.filing
                and comparisons.{{ side }}scenario = indications.scenario
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

one_sided as (

    select * from sides
    qualify count(*) over (partition by comparison, lower(record)) = 1

),

results as (

    select * from {{ ref('onlevel', 'int_trial_results') }}

)

select
    {{ onlevel.finding_of(
        'coverage_on_one_side',
        '{record} is only in {side}, so it is not in the comparison of {filing} {scenario} with
        {from_filing} {from_scenario}.',
        scenario='scenario', input="'comparisons'", record='record'
    ) }}
from one_sided
inner join comparisons using (comparison)
union all
select
    {{ onlevel.finding_of(
        'unused_comparison', '{record} names a filing or a scenario that does not exist.',
        input="'comparisons'", line='listed.line', record='listed.record', filing='listed.filing'
    ) }}
from {{ ref('onlevel', 'stg_comparisons') }} as listed
anti join comparisons
    on
        listed.filing = comparisons.filing
        and listed.scenario = comparisons.scenario
        and lower(coalesce(listed.from_filing, listed.filing)) = lower(comparisons.from_filing)
        and lower(listed.from_scenario) = lower(comparisons.from_scenario)
union all
select
    {{ onlevel.finding_of(
        'step_without_result',
        '{segment} {coverage}, against {from_filing} {from_scenario}: the {driver} step leaves no room for
        losses, so its effect is counted with the next driver that changed.',
        scenario='scenario', input="'comparisons'", record="concat_ws(' ', segment, coverage)"
    ) }}
from {{ ref('onlevel', 'int_comparison_steps') }}
inner join comparisons using (comparison)
anti join results using (filing, scenario, segment, coverage, trial)
semi join results as indicated using (filing, scenario, segment, coverage)
where needs_trial
union all
select
    {{ onlevel.finding_of(
        'step_without_result',
        '{segment} {coverage}: a step in {assumption} leaves the range that can be calculated, and has no result.',
        scenario='scenario', input="'assumptions'", record="concat_ws(' ', segment, coverage)", severity='note'
    ) }}
from {{ ref('onlevel', 'sensitivity') }}
where change_down is null or change_up is null
union all
select distinct
    {{ onlevel.finding_of(
        'trend_period_assumed',
        'There is no effective_date or future_accident_date, so the sensitivity to loss trend takes the
        future accident date to be two years after the latest year ends.',
        input="'filings'", column="'future_accident_date'"
    ) }}
from {{ ref('onlevel', 'int_periods') }}
where future_accident_month is null
