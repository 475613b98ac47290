-- Every factor and assumption that can be selected: its kind, the value that it has when nobody
-- supplies one (null where it must be supplied or derived), and the calculations that use it.
with

factors (name, kind, default_value, used_in) as (

    values
    ('on_level_factor', 'factor', null, 'years'),
    ('premium_adjustment_factor', 'factor', 1, 'years'),
    ('loss_development_factor', 'factor', null, 'years half_years territories'),
    ('product_adjustment_factor', 'factor', 1, 'years territories industry'),
    ('projection_factor', 'factor', null, 'years'),
    ('count_development_factor', 'factor', null, 'years half_years territories'),
    ('written_on_level_factor', 'factor', null, 'written'),
    ('commission_removal_factor', 'factor', 1, 'written'),
    ('written_adjustment_factor', 'factor', 1, 'written'),
    ('loss_development_adjustment_factor', 'factor', 1, 'territories'),
    ('count_development_adjustment_factor', 'factor', 1, 'territories'),
    ('count_product_adjustment_factor', 'factor', 1, 'territories industry'),
    ('levy_removal_factor', 'factor', 1, 'industry'),
    ('count_levy_removal_factor', 'factor', 1, 'industry'),
    ('industry_loss_development_factor', 'factor', 1, 'industry'),
    ('industry_count_development_factor', 'factor', 1, 'industry'),
    ('industry_distribution_factor', 'factor', null, 'industry')

),

assumptions (name, kind, default_value, used_in) as (

    values
    ('loss_discount_factor', 'discount', null, 'indication'),
    ('premium_discount_factor', 'discount', null, 'indication'),
    ('fixed_expense', 'rate', null, 'indication'),
    ('variable_expense', 'rate', null, 'indication'),
    ('profit_provision', 'rate', null, 'indication'),
    ('full_credibility_standard', 'amount', null, 'indication'),
    ('complement_trend', 'rate', null, 'indication'),
    ('territory_credibility_standard', 'amount', null, 'deviation')

),

-- A value lies strictly between the bounds. From `suspect_from` it looks like a percentage.
kinds (kind, above, below, suspect_from) as (

    values
    ('factor', 0, 1000, 50),
    ('discount', 0, 1000, 2),
    ('rate', -1000, 1000, 1),
    ('amount', 0, 1000000000000, null)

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

select *
from known
inner join kinds using (kind)
