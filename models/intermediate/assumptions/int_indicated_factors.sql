-- What the data indicates for each factor and assumption.
{% set projection = ref('onlevel', 'loss_projection') %}
{% set all_years = "'*'" %}
with

industry_rates as (

    select
        rates.*,
        industry.year,
        scenarios.scenario
    from {{ ref('onlevel', 'stg_territory_rates') }} as rates
    inner join {{ ref('onlevel', 'stg_industry_experience') }} as industry
        using (filing, segment, coverage, territory)
    inner join {{ ref('onlevel', 'int_scenarios') }} as scenarios using (filing)

),

-- A summary of losses without its excess is not capped, and the load would count its large claims twice.
uncapped as (

    select * from {{ ref('onlevel', 'int_experience') }}
    where summary_loss is not null
    qualify count(summary_excess) over (partition by filing, segment, coverage) = 0

),

excess_loss as (

    select * from {{ ref('onlevel', 'excess_loss') }}
    anti join uncapped using (filing, segment, coverage)

)

select * from {{ ref('onlevel', 'int_indicated_levels') }}
union all
{{ onlevel.indicated('levy_removal_factor', 'levy', ref('onlevel', 'levy')) }}
union all
{{ onlevel.indicated('industry_distribution_factor', 'territory_rates', 'industry_rates', territory='territory') }}
union all
{{ onlevel.indicated('projection_factor', 'loss_projection', projection) }}
union all
{{ onlevel.indicated('product_adjustment_factor', 'loss_projection', projection) }}
union all
{{ onlevel.indicated('exposure_trend_factor', 'loss_projection', projection) }}
union all
{{ onlevel.indicated('premium_trend_factor', 'premium_trend', ref('onlevel', 'premium_trend')) }}
{% for measure in onlevel.triangle_measures() %}
    union all
    {{ onlevel.indicated(
        measure ~ '_link_ratio', 'development_factors', ref('onlevel', 'development_factors'),
        year=all_years, age_months='age_months', column='indicated_link_ratio', row='measure=' ~ measure,
        where="measure = '" ~ measure ~ "'"
    ) }}
    union all
    {{ onlevel.indicated(
        measure ~ '_tail_factor', 'tail_fit', ref('onlevel', 'tail_fit'),
        year=all_years, column='tail_factor', row='measure=' ~ measure, where="measure = '" ~ measure ~ "'"
    ) }}
{% endfor %}
{% for name, source, column, condition in [
    ('loss_trend', 'trend_selection', 'fitted_loss_trend', 'exposure_trend is null'),
    ('loss_trend', 'trend_selection', 'grown_loss_trend', 'true'),
    ('premium_trend', 'trend_selection', 'fitted_premium_trend', 'trends_premium and exposure_trend is null'),
    ('premium_trend', 'trend_selection', 'grown_premium_trend', 'true'),
    ('complement_trend', 'complement_of_credibility', 'one_year_trend', 'true'),
    ('complement', 'complement_of_credibility', 'trended_present_rates', 'true'),
    ('full_credibility_standard', 'credibility_standard', none, 'true'),
    ('loss_discount_factor', 'loss_discount', none, 'is_total'),
    ('fixed_expense', 'expense_provision', none, 'is_total'),
    ('variable_expense', 'expense_provision', none, 'is_total'),
    ('profit_provision', 'profit_support', 'indicated_profit_provision', 'true'),
    ('catastrophe_factor', 'loss_loads', none, 'is_total'),
    ('ulae_factor', 'loss_loads', none, 'is_total'),
] %}
    union all
    {{ onlevel.indicated(name, source, ref('onlevel', source), year=all_years, column=column, where=condition) }}
{% endfor %}
union all
{{ onlevel.indicated('excess_loss_factor', 'excess_loss', 'excess_loss', year=all_years, where='is_total') }}
