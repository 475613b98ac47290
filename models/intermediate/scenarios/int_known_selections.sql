-- Every factor and assumption that can be selected: its kind, what holds when nobody supplies it
-- (a default, `required` or `optional`), and the calculations that use it. Of a choice, the first
-- is the default. int_selected lets the discount factors be 1 where nothing is said of discounting.
with

factors (name, kind, otherwise, used_in) as (

    values
    ('on_level_factor', 'factor', 'required', 'years'),
    ('premium_adjustment_factor', 'factor', '1', 'years'),
    ('premium_trend_factor', 'factor', '1', 'years'),
    ('loss_development_factor', 'factor', 'required', 'years half_years territories'),
    ('expected_loss_ratio', 'ratio', 'optional', 'years'),
    ('product_adjustment_factor', 'factor', '1', 'years territories industry'),
    ('projection_factor', 'factor', 'required', 'years'),
    ('count_development_factor', 'factor', 'required', 'counted_years half_years territories'),
    ('year_weight', 'weight', 'optional', 'years'),
    ('written_on_level_factor', 'factor', 'required', 'written'),
    ('commission_removal_factor', 'factor', '1', 'written'),
    ('written_adjustment_factor', 'factor', '1', 'written'),
    {% for measure in onlevel.triangle_measures() %}
        ('{{ measure }}_link_ratio', 'factor', 'optional', '{{ measure }}_ages'),
        ('{{ measure }}_link_excluded', 'flag', 'optional', '{{ measure }}_links'),
        ('{{ measure }}_tail_factor', 'factor', '1', '{{ measure }}_triangle'),
    {% endfor %}
    ('loss_development_adjustment_factor', 'factor', '1', 'territories'),
    ('count_development_adjustment_factor', 'factor', '1', 'territories'),
    ('count_product_adjustment_factor', 'factor', '1', 'territories industry'),
    ('levy_removal_factor', 'factor', '1', 'industry'),
    ('count_levy_removal_factor', 'factor', '1', 'industry'),
    ('industry_loss_development_factor', 'factor', '1', 'industry'),
    ('industry_count_development_factor', 'factor', '1', 'industry'),
    ('industry_distribution_factor', 'factor', 'required', 'industry'),
    ('selected_deviation', 'change', 'optional', 'territory_rates')

),

assumptions (name, kind, otherwise, used_in) as (

    values
    ('loss_discount_factor', 'load', 'required', 'indication'),
    ('premium_discount_factor', 'load', 'required', 'indication'),
    ('interest_rate', 'change', 'optional', 'paid_triangle'),
    ('fixed_expense', 'rate', 'required', 'indication'),
    ('variable_expense', 'rate', 'required', 'indication'),
    ('profit_provision', 'rate', 'required', 'indication'),
    ('full_credibility_standard', 'amount', 'required', 'indication'),
    ('credibility_probability', 'share', 'optional', 'indication'),
    ('credibility_tolerance', 'share', 'optional', 'indication'),
    ('credibility_z_score', 'factor', 'optional', 'indication'),
    ('credibility_constant', 'amount', 'optional', 'indication'),
    ('credibility_claims', 'amount', 'optional', 'indication'),
    ('complement_trend', 'rate', 'required', 'indication'),
    ('complement', 'rate', 'optional', 'indication'),
    ('complement_method', 'choice', 'one_year_trend trended_present_rates', 'indication'),
    ('prior_indicated_change', 'change', 'optional', 'indication'),
    ('prior_approved_change', 'change', 'optional', 'indication'),
    ('complement_years', 'factor', '1', 'indication'),
    ('territory_credibility_standard', 'amount', 'required', 'deviation'),
    ('policy_term_months', 'whole', '12', 'indication rate_history paid_triangle open_ended'),
    ('rates_in_effect_months', 'whole', '12', 'indication'),
    ('year_basis', 'choice', 'calendar policy', 'indication rate_history'),
    ('link_average', 'choice', 'volume_weighted simple geometric without_high_low', 'triangle averaged_ages'),
    ('link_years', 'whole', 'optional', 'triangle averaged_ages'),
    ('claim_cap', 'amount', 'optional', 'claims'),
    ('excess_loss_factor', 'load', '1', 'indication'),
    ('catastrophe_factor', 'load', '1', 'indication'),
    ('ulae_factor', 'load', '1', 'indication'),
    ('loss_trend', 'change', 'optional', 'indication'),
    ('past_loss_trend', 'change', 'optional', 'indication'),
    ('future_loss_trend', 'change', 'optional', 'indication'),
    ('premium_trend', 'change', 'optional', 'indication'),
    ('premium_trend_steps', 'steps', 'optional', 'indication'),
    ('trend_window', 'whole', 'optional', 'indication trend_points'),
    ('trend_point_months', 'whole', 'optional', 'trend_points'),
    ('trend_seasonality', 'choice', 'yes no', 'trend_points'),
    ('reform_date', 'date', 'optional', 'indication trend_points'),
    ('selected_rate_change', 'change', 'optional', 'rates'),
    ('territory_change_cap', 'change', 'optional', 'rates'),
    ('territory_change_floor', 'change', 'optional', 'rates'),
    ('sensitivity_trend_step', 'share', '0.01', 'indication'),
    ('sensitivity_development_step', 'share', '0.05', 'indication'),
    ('sensitivity_credibility_step', 'share', '0.25', 'indication'),
    ('sensitivity_rate_step', 'share', '0.01', 'indication')

),

-- From `suspect_from`, a value looks like a percentage.
kinds (kind, lowest, highest, range_in_words, suspect_from) as (

    values
    ('factor', 0.000001, 999.999999, 'above 0 and below 1000', 50),
    ('load', 0.000001, 999.999999, 'above 0 and below 1000', 2),
    ('ratio', 0, 999.999999, 'at least 0 and below 1000', 10),
    ('weight', 0, 999.999999, 'at least 0 and below 1000', null),
    ('rate', -999.999999, 999.999999, 'above -1000 and below 1000', 1),
    ('change', -0.999999, 998.999999, 'above -100% and below 999', 1),
    ('share', 0.000001, 0.999999, 'above 0 and below 100%', null),
    ('amount', 0.000001, 999999999999.999999, 'above 0 and below 1000000000000', null),
    ('whole', 1, 1200, 'a whole number from 1 to 1200', null),
    ('steps', 1, 2, 'the whole number 1 or 2', null),
    ('flag', 0, 1, 'the whole number 0 or 1', null),
    ('choice', null, null, null, null),
    ('date', null, null, null, null)

),

known as (

    select
        'factors' as input,
        *
    from factors
    union all
    select
        'assumptions' as input,
        *
    from assumptions

)

select
    *,
    otherwise = 'required' as is_required,
    try_cast(otherwise as decimal(24, 6)) as default_value,
    case when kind = 'choice' then otherwise end as choices,
    case when kind = 'choice' then split_part(otherwise, ' ', 1) end as default_text
from known
inner join kinds using (kind)
