-- The years through which losses are trended, in each coverage that has a yearly_loss_trend. A year runs from its
-- average accident date to the next one's, and the last runs on to the future accident date.
{% set coverage = 'filing, scenario, segment, coverage' %}
with

rates as (

    select
        {{ coverage }},
        try_cast(year as int) as year,
        selected_value as yearly_loss_trend
    from {{ ref('onlevel', 'int_selected') }}
    where name = 'yearly_loss_trend' and selected_value is not null

),

spans as (

    select
        {{ coverage }},
        carries_six,
        year_basis,
        year_end_month,
        policy_term_months,
        rates_in_effect_months,
        future_accident_month,
        min(year) as first_year,
        max(year) as latest_year
    from {{ ref('onlevel', 'int_periods') }}
    semi join rates using ({{ coverage }})
    group by all

),

-- A year without experience stands at its middle.
calendar as (

    select
        spans.*,
        cast(first_year + later.years as int) as year,
        {{ onlevel.start_month('(first_year + later.years)') }} + 6
        + case when year_basis = 'policy' then policy_term_months * 0.5 else 0 end as middle_month
    from spans
    cross join range(0, 300) as later (years)

),

experience as (

    select
        {{ coverage }},
        year,
        accident_month
    from {{ ref('onlevel', 'int_periods') }}

),

years as (

    select
        *,
        year < latest_year as is_past,
        coalesce(accident_month, middle_month) as from_month
    from calendar
    left join experience using ({{ coverage }}, year)
    left join rates using ({{ coverage }}, year)
    where year <= latest_year or middle_month < future_accident_month

)

select
    *,
    lead(year) over (partition by {{ coverage }} order by year) as next_year,
    coalesce(lead(from_month) over (partition by {{ coverage }} order by year), future_accident_month) as to_month,
    max(case when yearly_loss_trend is not null then year end) over (partition by {{ coverage }}) as last_rated_year
from years
