-- The points to fit: those supplied, and the experience's own where none are supplied for losses or
-- for premium. Each stands at the middle of the months that it covers.
with

supplied as (

    select
        filing,
        choices.scenario,
        segment,
        coverage,
        case when points.series = 'pure_premium' then 'loss_cost' else points.series end as series,
        points.series as supplied_series,
        points.year,
        points.part,
        points.value,
        coalesce(choices.trend_point_months, {{ onlevel.months_in('points.part') }}) as span_months,
        {{ onlevel.start_month('points.year') }}
        + {{ onlevel.months_before('points.part') }} + {{ onlevel.months_in('points.part') }} as end_month,
        case
            when points.series = 'average_premium' then 'premium'
            when points.series in ('loss_cost', 'pure_premium', 'frequency', 'severity') then 'loss'
        end as subject
    from {{ ref('onlevel', 'stg_trend_points') }} as points
    inner join {{ ref('onlevel', 'stg_filings') }} using (filing)
    inner join {{ ref('onlevel', 'int_choices') }} as choices using (filing, segment, coverage)

),

own as (

    {% for series in ['frequency', 'severity', 'loss_cost', 'average_premium'] %}
        {% set subject = 'premium' if series == 'average_premium' else 'loss' %}
        select
            filing,
            scenario,
            segment,
            coverage,
            '{{ series }}' as series,
            null as supplied_series,
            year,
            null as part,
            experience.{{ series }} as value,
            12 as span_months,
            periods.{{ 'written_month' if subject == 'premium' else 'accident_month' }} + 6 as end_month,
            '{{ subject }}' as subject
        from {{ ref('onlevel', 'trend_experience') }} as experience
        inner join {{ ref('onlevel', 'int_periods') }} as periods using (filing, scenario, segment, coverage, year)
        where experience.{{ series }} is not null and periods.earned_months is null
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

points as (

    select * from supplied
    union all
    select
        filing,
        scenario,
        segment,
        coverage,
        series,
        supplied_series,
        year,
        part,
        value,
        span_months,
        end_month,
        subject
    from own
    anti join supplied using (filing, scenario, segment, coverage, subject)

),

exclusions as (

    select
        filing,
        scenario,
        segment,
        coverage,
        try_cast(year as int) as year,
        selected_value as trend_point_excluded
    from {{ ref('onlevel', 'int_selected') }}
    where name = 'trend_point_excluded'

),

placed as (

    select
        points.*,
        exclusions.trend_point_excluded,
        points.value > 0 and coalesce(exclusions.trend_point_excluded, 0) = 0 as is_usable,
        choices.trend_window,
        choices.premium_trend_steps,
        points.span_months < 12 and points.part is not null as has_seasons,
        coalesce(choices.trend_seasonality, 'yes') = 'yes' as wants_seasons,
        points.end_month - points.span_months * 0.5 as month,
        case when coalesce(points.subject, '') != 'premium' then choices.reform_date end as reform_date
    from points
    inner join {{ ref('onlevel', 'int_choices') }} as choices using (filing, scenario, segment, coverage)
    left join exclusions using (filing, scenario, segment, coverage, year)

)

{% set series = 'partition by filing, scenario, segment, coverage, series' %}
select
    *,
    cast(month - max(month) over ({{ series }}) as decimal(12, 6)) as time_months,
    cast({{ onlevel.from_double('100 * ln(cast(case when value > 0 then value end as double))', 6) }} as decimal(12, 6))
        as log_value,
    cast(case
        when reform_date is not null
            then {{ onlevel.ratio('least(greatest(end_month - reform_date, 0), span_months)', 'span_months', 4) }}
    end as decimal(12, 6)) as reform_share,
    coalesce(month = max(case when value > 0 then month end) over ({{ series }}), false) as is_latest,
    case when is_usable then row_number() over ({{ series }}, is_usable order by month desc) end as recency
from placed
