-- Trend points that give no fit, or a poorer one, where the fit is needed. And a fit that is not used.
{{ onlevel.gathered_in_findings() }}
{% set coverage = 'filing, scenario, segment, coverage' %}
{% set at_coverage = {'record': "concat_ws(' ', segment, coverage)"} %}
with

selected as (

    select
        {{ coverage }},
        {% for name in ['loss_trend', 'past_loss_trend', 'future_loss_trend', 'premium_trend'] %}
            max(name = '{{ name }}' and is_selected) as has_{{ name }},
        {% endfor %}
        min(case when name = 'projection_factor' then is_selected end) as has_projections,
        min(case when name = 'premium_trend_factor' then is_selected end) as has_premium_factors
    from {{ ref('onlevel', 'int_selected') }}
    where territory = '*'
    group by {{ coverage }}

),

-- Rates by year need no fit where none is lacking before the last, which runs on.
rated as (

    select
        {{ coverage }},
        min(yearly_loss_trend is not null or year > last_rated_year) as has_every_rate
    from {{ ref('onlevel', 'int_trend_steps') }}
    group by {{ coverage }}

),

points as (

    select
        *,
        not coalesce(case subject
            when 'loss'
                then
                    has_loss_trend or (has_past_loss_trend and has_future_loss_trend) or has_projections
                    or has_every_rate
            when 'premium'
                then
                    has_premium_trend or has_premium_factors
                    or (supplied_series is null and premium_trend_steps is null)
        end, false) as is_needed
    from {{ ref('onlevel', 'int_trend_points') }}
    left join selected using ({{ coverage }})
    left join rated using ({{ coverage }})

),

chosen_fits as (

    select * from {{ ref('onlevel', 'trend_fits') }}
    where is_chosen

),

-- A cap holds back the growth of large claims. What it holds back shows as growth in the excess load.
capped as (

    select
        {{ coverage }},
        exp(regr_slope(ln(cast(excess_loss_factor as double)), cast(year as double))) as load_growth,
        regr_r2(ln(cast(excess_loss_factor as double)), cast(year as double)) as explained,
        count(*) - 2 as freedom
    from points
    inner join {{ ref('onlevel', 'excess_loss') }} using ({{ coverage }}, year)
    where series = 'loss_cost' and supplied_series is null and is_needed and excess_loss_factor > 0
    group by {{ coverage }}
    having count(*) > 2

),

-- A scenario does not repeat what base says.
new_remarks as (

    select * from {{ ref('onlevel', 'trend_selection') }}
    where remark is not null
    qualify scenario = 'base' or not max(scenario = 'base') over (partition by filing, segment, coverage, remark)

),

reached as (

    select
        {{ coverage }},
        'yearly_loss_trend' as name,
        cast(year as string) as year
    from {{ ref('onlevel', 'yearly_trend') }}
    union all
    select
        {{ coverage }},
        'exposure_trend' as name,
        '*' as year
    from {{ ref('onlevel', 'int_periods') }}
    where future_accident_month is not null

),

unused as (

    select distinct
        filing,
        scenario,
        name,
        given_in,
        line,
        record
    from {{ ref('onlevel', 'int_selected') }}
    anti join reached using ({{ coverage }}, name, year)
    where name in ('yearly_loss_trend', 'exposure_trend') and is_selected and selected_in = scenario

),

unfitted as (

    select
        {{ coverage }},
        series,
        least(count(recency), max(trend_window)) as point_count
    from points
    anti join chosen_fits using ({{ coverage }}, series)
    where is_needed
    group by {{ coverage }}, series

)

select
    {{ onlevel.finding_of(
        'too_few_points',
        '{segment} {coverage} has {max(point_count)} point(s) to fit for {' ~ onlevel.listing('series') ~ '}, and a fit
        needs at least 3. Add trend_points, or select the trend.',
        scenario='scenario', input="'trend_points'", column='min(series)', **at_coverage
    ) }}
from unfitted
group by {{ coverage }}
union all
select
    {{ onlevel.finding_of(
        'point_left_out',
        '{segment} {coverage} {series} has {count(*)} point(s) that are not above zero, which no exponential
        fit can use. The fit may be too high.',
        scenario='scenario', input="'trend_points'", column='series', **at_coverage
    ) }}
from points
where recency is null and is_needed and coalesce(trend_point_excluded, 0) = 0
group by filing, scenario, segment, coverage, series
union all
select distinct
    {{ onlevel.finding_of(
        'fit_simplified',
        """{segment} {coverage} {series}: the chosen window has too few points
        {case when shift is null and reform_date is not null then 'on each side of the reform to measure its shift'
        else 'for its seasons' end}, and is fitted without.""",
        scenario='scenario', input="'assumptions'", column='series', **at_coverage
    ) }}
from points
inner join chosen_fits using (filing, scenario, segment, coverage, series)
where (shift is null and reform_date is not null) or (is_needed and has_seasons and wants_seasons and not is_seasonal)
union all
select
    {{ onlevel.finding_of(
        'premium_not_trended',
        '{segment} {coverage}: average premium at present rates moves by
        {' ~ onlevel.shown('100 * fitted_premium_trend') ~ '}% a year, but is not trended. Give
        premium_trend_steps to use that fit, or select a premium_trend.',
        scenario='scenario', input="'assumptions'", column="'premium_trend'", **at_coverage
    ) }}
from {{ ref('onlevel', 'trend_selection') }}
left join selected using ({{ coverage }})
where not (trends_premium or has_premium_trend) and abs(fitted_premium_trend) >= 0.01
union all
select
    {{ onlevel.finding_of(
        'trend_outside_interval',
        '{segment} {coverage}: {remark} A reviewer may ask why.',
        scenario='scenario', input="'assumptions'", column="'loss_trend'", **at_coverage
    ) }}
from new_remarks
union all
select
    {{ onlevel.finding_of(
        'trend_unused',
        """{record} has no effect, since there is no future accident date{case when name = 'yearly_loss_trend'
        then ' after the middle of that year' end}. Check the dates in filings.""",
        scenario='scenario', input='given_in', line='line', record='record', column='name'
    ) }}
from unused
union all
select
    {{ onlevel.finding_of(
        'trend_under_cap',
        '{segment} {coverage}: the trend of {' ~ onlevel.shown('round(100 * fitted_loss_trend, 1)') ~ '}% is fitted to
        capped losses, while losses in full move by about
        {' ~ onlevel.shown('round(100 * ((1 + fitted_loss_trend) * load_growth - 1), 1)') ~ '}% a year. The excess load
        is not trended, so the change may be too low. Select a loss_trend that suits losses in full.',
        scenario='scenario', input="'assumptions'", column="'loss_trend'", **at_coverage
    ) }}
from capped
inner join {{ ref('onlevel', 'trend_selection') }} using ({{ coverage }})
where
    load_growth > 1.003 and fitted_loss_trend is not null
    -- A few large claims tilt the loads by chance. The slope must pass a t test, and the series is near t at 97.5%.
    and explained * freedom > (1 - explained) * power(2 + 2 / freedom + 5 / power(freedom, 2), 2)
