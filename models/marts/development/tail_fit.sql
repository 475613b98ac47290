-- A curve through the selected links, carried on past the triangle. One row for each measure and
-- link, and the total, which has the tail. A link keeps its period whichever others are left out.
{% set triangle = 'filing, scenario, segment, coverage, measure' %}
{% set step = onlevel.step %}
with

exclusions as (

    select
        filing,
        scenario,
        segment,
        coverage,
        split_part(name, '_', 1) as measure,
        try_cast(age_months as int) as age_months,
        selected_value as is_excluded
    from {{ ref('onlevel', 'int_selected') }}
    where name like '%tail_point_excluded' and selected_value = 1

),

links as (

    select
        {{ triangle }},
        carries_six,
        age_months,
        link_ratio,
        tail_method,
        is_excluded,
        cast(row_number() over (partition by {{ triangle }} order by age_months) as int) as link_period,
        link_ratio > 1 and is_excluded is null
        and age_months between coalesce(tail_from_age, 0) and coalesce(tail_to_age, 1200) as is_fitted
    from {{ ref('onlevel', 'int_links') }}
    inner join {{ ref('onlevel', 'int_choices') }} using (filing, scenario, segment, coverage, carries_six)
    left join exclusions using ({{ triangle }}, age_months)
    where tail_method != 'none' and next_age_months is not null

),

points as (

    select
        *,
        case when is_fitted then cast({{ onlevel.from_double(
            onlevel.tail_time('link_period'), 6
        ) }} as decimal(12, 6)) end as curve_time,
        case when is_fitted then cast({{ onlevel.from_double(
            'ln(cast(case when is_fitted then link_ratio - 1 end as double))', 6
        ) }} as decimal(12, 6)) end as log_growth
    from links

),

slopes as (

    select
        {{ triangle }},
        sum(curve_time) as all_time,
        sum(log_growth) as all_growth,
        count(*) as point_count,
        {{ onlevel.ratio(
            onlevel.covariation('curve_time', 'log_growth'), onlevel.covariation('curve_time', 'curve_time'), 6
        ) }} as slope
    from points
    where is_fitted
    group by all

),

curves as (

    select
        *,
        {{ onlevel.ratio('all_growth - ' ~ onlevel.product(['slope', 'all_time']), 'point_count', 6) }} as intercept
    from points
    left join slopes using ({{ triangle }})

),

with_totals as (

    select
        {{ triangle }},
        carries_six,
        tail_method,
        slope,
        intercept,
        age_months,
        concat_ws(' ', measure, {{ onlevel.key_or_total('age_months') }}) as row_key,
        {{ onlevel.key_or_total('age_months') }} as link_age,
        grouping(age_months) = 1 as is_total,
        max(link_period) as last_period,
        {{ onlevel.untotalled(
            ['link_ratio', 'is_excluded', 'link_period', 'curve_time', 'log_growth'], ['age_months']
        ) }}
    from curves
    group by {{ triangle }}, carries_six, tail_method, slope, intercept, rollup(age_months)

),

-- A curve that does not decay gives no tail.
beyond as (

    select
        {{ triangle }},
        sum(ln(1 + {{ onlevel.tail_growth('last_period + periods.ahead') }})) as log_tail
    from with_totals
    cross join range(1, 101) as periods (ahead)
    where is_total and slope < 0
    group by all

),

fitted as (

    select
        *,
        {{ onlevel.from_double('1 + ' ~ onlevel.tail_growth('link_period'), step(4)) }} as fitted_link,
        case when is_total and log_tail < 6.9 then {{ onlevel.from_double('exp(least(log_tail, 7))', step(4)) }} end
            as tail_factor
    from with_totals
    left join beyond using ({{ triangle }})

)

select {{ onlevel.described_columns() }}
from fitted
