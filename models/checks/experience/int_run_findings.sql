-- Loss runs that are missing or left out, or are too few to show development.
{{ onlevel.gathered_in_findings() }}
{% set at_run = {'input': "'claim_snapshots'", 'column': "'valued_on'", 'line': 'min(line)'} %}
{% set coverages = onlevel.listing("segment || ' ' || coverage") %}
{% set dates = onlevel.listing('case when recency <= 4 then cast(valued_on as string) end') %}
with

runs as (

    select
        *,
        dense_rank() over (partition by filing, status order by valued_on desc) as recency,
        count(*) over (partition by coverage_id, status) as run_count
    from {{ ref('onlevel', 'int_runs') }}

),

undeveloped as (

    select * from {{ ref('onlevel', 'int_triangle_cells') }}
    where lacks_development and measure = 'loss'

)

select
    {{ onlevel.finding_of(
        'runs_beside_transactions',
        'Both claim_transactions and loss runs are given for {' ~ coverages ~ '}. The transactions are used, and
        the {sum(row_count)} row(s) of the runs are left out. Keep one of the two.',
        input="'claim_snapshots'", line='min(line)'
    ) }}
from runs
where status = 'superseded'
group by filing
union all
select
    {{ onlevel.finding_of(
        'after_valuation',
        '{count(distinct valued_on)} run(s) are after the valuation date, and are left out. For example: {' ~ dates ~ '}.',
        **at_run
    ) }}
from runs
where status = 'after_valuation'
group by filing
union all
select
    {{ onlevel.finding_of(
        'valuation_off_step',
        '{count(distinct valued_on)} run(s) are not a whole number of {age_step_months}-month steps before the
        latest, and are left out. For example: {' ~ dates ~ '}. To use them, set age_step_months or an earlier
        valuation_date in filings.',
        **at_run
    ) }}
from runs
where status = 'off_step'
group by filing, age_step_months
union all
select
    {{ onlevel.finding_of(
        'missing_valuation',
        'There is no run between {valued_on} and {next_run_on} for {' ~ coverages ~ '}, though ages step by
        {age_step_months} months. Those cells of the triangles are empty, and give no link. Add the missing run.',
        input="'claim_snapshots'", column="'valued_on'", record='valued_on'
    ) }}
from runs
where status = 'used' and steps_back - next_run_steps_back > 1
group by filing, valued_on, next_run_on, age_step_months
union all
select
    {{ onlevel.finding_of(
        'missing_valuation',
        'There is no run at the valuation date, {valuation_date}, for {' ~ coverages ~ '}. Losses are as at
        {valued_on}, and are aged from then. Add the missing run, or set valuation_date in filings.',
        input="'claim_snapshots'", column="'valued_on'", record='valuation_date'
    ) }}
from runs
where steps_back = 0 and run_month < {{ onlevel.month_number('valuation_date') }}
group by filing, valued_on, valuation_date
union all
select
    {{ onlevel.finding_of(
        'missing_valuation',
        'Every run of {' ~ coverages ~ '} is after the valuation date, {valuation_date}, so there are no losses.
        Add an earlier run, or move valuation_date in filings.',
        **at_run
    ) }}
from runs
where status = 'after_valuation' and months_back is null
group by filing, valuation_date
union all
select
    {{ onlevel.finding_of(
        'valuation_mid_month',
        '{count(distinct valued_on)} run(s) are not at the end of a month, so their diagonals are younger than
        their ages say. For example: {min(valued_on)}.',
        **at_run
    ) }}
from runs
where status = 'used' and valued_on != last_day(valued_on)
group by filing
union all
select
    {{ onlevel.finding_of(
        'one_valuation',
        'The one run of {' ~ coverages ~ '}, at {valued_on}, gives losses and counts but no development. Add
        earlier runs or triangles, or select loss_development_factor and count_development_factor.',
        input="'claim_snapshots'", column="'valued_on'", record='valued_on'
    ) }}
from runs
semi join undeveloped using (filing, segment, coverage)
where status = 'used' and run_count = 1
group by filing, valued_on
