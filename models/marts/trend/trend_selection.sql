-- The fitted trends and those that apply. One row for each coverage that has any.
{% set step = onlevel.step %}
{% set subjects = {'loss': 'loss_cost', 'premium': 'average_premium'} %}
with

chosen as (

    select
        filing,
        scenario,
        segment,
        coverage,
        {% for series in ['loss_cost', 'frequency', 'severity', 'average_premium'] %}
            max(case when series = '{{ series }}' then annual_trend end) as {{ series }}_trend,
            max(case when series = '{{ series }}' then fit end) as {{ series }}_fit,
            max(case when series = '{{ series }}' then level_shift end) as {{ series }}_shift,
        {% endfor %}
        {% for subject, series in subjects.items() %}
            {% for end in ['lower', 'upper'] %}
                max(case when series = '{{ series }}' then {{ end }}_bound end) as fit_{{ end }}_{{ subject }},
            {% endfor %}
        {% endfor %}
        count(*) as series_count
    from {{ ref('onlevel', 'trend_fits') }}
    where is_chosen
    group by all

),

supplied_premiums as (

    select distinct
        filing,
        segment,
        coverage,
        true as is_premium_supplied
    from {{ ref('onlevel', 'stg_trend_points') }}
    where series = 'average_premium'

),

last_rates as (

    select
        filing,
        scenario,
        segment,
        coverage,
        max(last_rated_year) as last_rated_year,
        max(case when year = last_rated_year then yearly_loss_trend end) as last_rate,
        max(year = last_rated_year and is_past) as is_last_rate_past,
        max(yearly_loss_trend is null) as has_unrated_year
    from {{ ref('onlevel', 'int_trend_steps') }}
    where year <= last_rated_year
    group by all

),

fitted as (

    select
        *,
        coalesce(
            {{ onlevel.rounded('loss_cost_trend', step(4)) }},
            {{ onlevel.product(['1 + frequency_trend', '1 + severity_trend'], step(4)) }} - 1
        ) as fitted_loss_trend,
        case
            when loss_cost_trend is not null then loss_cost_shift
            else {{ onlevel.product(['frequency_shift', 'severity_shift'], step(4)) }}
        end as level_shift,
        {{ onlevel.rounded('average_premium_trend', step(4)) }} as fitted_premium_trend,
        -- Exposure alone does not ask for premium to be trended.
        is_premium_supplied is not null or premium_trend_steps is not null as trends_premium
    from {{ ref('onlevel', 'int_choices') }}
    left join chosen using (filing, scenario, segment, coverage)
    left join supplied_premiums using (filing, segment, coverage)
    left join last_rates using (filing, scenario, segment, coverage)

),

-- The points are for each unit of exposure, so their fits lack the growth of an exposure that inflates.
grown as (

    select
        *,
        {{ onlevel.with_exposure_trend('fitted_loss_trend', step(4)) }} as grown_loss_trend,
        {{ onlevel.with_exposure_trend(
            'coalesce(case when trends_premium then fitted_premium_trend end, 0)', step(4)
        ) }} as grown_premium_trend,
        {% for subject in subjects %}
            {% for end in ['lower', 'upper'] %}
                {% set bound = 'fit_' ~ end ~ '_' ~ subject %}
                -- A few wild points can put a bound past what the arithmetic holds.
                case when {{ bound }} < 1000000 then {{ onlevel.product(
                    ['1 + least(' ~ bound ~ ', 1000000)', '1 + coalesce(exposure_trend, 0)'], step(4)
                ) }} - 1 end as {{ end }}_{{ subject }},
            {% endfor %}
        {% endfor %}
        -- The last yearly rate runs on, unless it ends before the latest year and a loss_trend is selected.
        case
            when future_loss_trend is null and (loss_trend is null or not is_last_rate_past) then last_rated_year
        end as running_year,
        -- A loss_trend is judged only where it applies.
        case
            when past_loss_trend is null or future_loss_trend is null then loss_trend
        end as applied_loss_trend
    from fitted

),

{% set judged = [
    ('applied_loss_trend', 'loss trend', 'loss'), ('past_loss_trend', 'past loss trend', 'loss'),
    ('future_loss_trend', 'future loss trend', 'loss'), ('premium_trend', 'premium trend', 'premium'),
] %}
remarked as (

    select
        *,
        nullif(concat_ws(
            ' ',
            {% for name, words, subject in judged %}
                {% set rate = onlevel.shown('round(100 * ' ~ name ~ ', 2)') %}
                case
                    when {{ name }} < lower_{{ subject }}
                        then 'The {{ words }} of ' || {{ rate }} || '% is below the 95% interval.'
                    when {{ name }} > upper_{{ subject }}
                        then 'The {{ words }} of ' || {{ rate }} || '% is above the 95% interval.'
                end{% if not loop.last %},{% endif %}
            {% endfor %}
        ), '') as remark,
        coalesce(loss_trend, grown_loss_trend, fitted_loss_trend) as usual_trend
    from grown

),

selected as (

    select
        filing,
        scenario,
        segment,
        coverage,
        false as is_total,
        loss_cost_fit,
        frequency_fit,
        severity_fit,
        average_premium_fit,
        fitted_loss_trend,
        fitted_premium_trend,
        exposure_trend,
        grown_loss_trend,
        grown_premium_trend,
        level_shift,
        trends_premium,
        running_year,
        last_rated_year is null or has_unrated_year
        or (is_last_rate_past and coalesce(remarked.past_loss_trend, remarked.loss_trend) is not null)
            as uses_loss_trend,
        remark,
        lower_loss as loss_lower_bound,
        upper_loss as loss_upper_bound,
        {% for end in ['lower', 'upper'] %}
            case when trends_premium or remarked.premium_trend is not null then {{ end }}_premium end
                as premium_{{ end }}_bound,
        {% endfor %}
        usual_trend as loss_trend,
        coalesce(remarked.past_loss_trend, usual_trend) as past_loss_trend,
        case
            when running_year is not null then last_rate else coalesce(remarked.future_loss_trend, usual_trend)
        end as future_loss_trend,
        coalesce(remarked.premium_trend, grown_premium_trend, case when trends_premium then fitted_premium_trend end)
            as premium_trend
    from remarked

)

select {{ onlevel.described_columns() }}
from selected
where coalesce(past_loss_trend, future_loss_trend, premium_trend, fitted_premium_trend) is not null
