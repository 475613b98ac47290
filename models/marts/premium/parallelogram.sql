-- On-level factors from the rate history alone, with policies written evenly. One row for each year
-- and rate level, and the year's result.
{% set details = [
    'written_on', 'written_until_on', 'in_force_on', 'in_force_until_on', 'rate_level',
    'written_from', 'written_until', 'earned_from', 'earned_until',
] %}
{% set step = onlevel.step %}
with

all_groups as (

    select * from {{ ref('onlevel', 'int_rate_level_groups') }}

),

present as (

    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        rate_level as present_level,
        written_on as last_written_on,
        in_force_on as last_in_force_on
    from all_groups
    where written_until_on is null and in_force_until_on is null

),

shares as (

    select
        *,
        coalesce('written from ' || cast(written_on as string), 'written at first rates')
        || coalesce(', earned from ' || cast(in_force_on as string), '') as group_name,
        {{ onlevel.parallelogram_share(
            'written_from', 'written_until', 'earned_from', 'earned_until', 'policy_term_months', step(4)
        ) }} as earned_share,
        {{ onlevel.ratio(
            'greatest(0, least(written_until, earned_until) - greatest(written_from, earned_from))', 12, step(4)
        ) }} as written_share
    from all_groups
    inner join present using (filing, scenario, segment, coverage, year)
    where
        written_from < written_until and earned_from < earned_until
        and written_from < earned_until and earned_from < written_until + policy_term_months

),

with_totals as (

    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        year as period,
        carries_six,
        policy_term_months,
        year_basis,
        year_end_month,
        last_written_on,
        last_in_force_on,
        {{ onlevel.key_or_total('group_name') }} as level_group,
        grouping(group_name) = 1 as is_total,
        {{ onlevel.untotalled(details, ['group_name']) }},
        {{ onlevel.totalled(['earned_share', 'written_share']) }},
        max(present_level) as present_level,
        {{ onlevel.weighted_mean('shares.rate_level', 'shares.earned_share', step(4)) }} as earned_mean,
        {{ onlevel.weighted_mean('shares.rate_level', 'shares.written_share', step(4)) }} as written_mean
    from shares
    group by
        filing, scenario, segment, coverage, year, policy_term_months, year_basis, year_end_month,
        carries_six, last_written_on, last_in_force_on, rollup(group_name)

),

averages as (

    select
        *,
        level_group as row_key,
        case when is_total then present_level end as current_rate_level,
        case when is_total then earned_mean end as average_rate_level,
        case when is_total then written_mean end as average_written_rate_level
    from with_totals

),

factors as (

    select
        *,
        {{ onlevel.ratio('current_rate_level', 'average_rate_level', step(4)) }} as on_level_factor,
        {{ onlevel.ratio('current_rate_level', 'average_written_rate_level', step(4)) }} as written_on_level_factor
    from averages

)

select {{ onlevel.described_columns() }}
from factors
