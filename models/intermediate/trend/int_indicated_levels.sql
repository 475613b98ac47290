-- The indicated on-level and development factors, which the trends need before they are fitted.
-- `rounding` is how far a printed factor may stand from one whose operands were in whole dollars.
{% set developed = ref('onlevel', 'development_to_ultimate') %}
with

priced as (

    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        true as is_priced
    from {{ ref('onlevel', 'price_levels') }}

),

on_level_premium as (

    select * from {{ ref('onlevel', 'on_level_premium') }}
    left join priced using (filing, scenario, segment, coverage, year)
    where not is_total

),

parallelogram as (

    select * from {{ ref('onlevel', 'parallelogram') }}
    left join priced using (filing, scenario, segment, coverage, year)
    anti join on_level_premium using (filing, scenario, segment, coverage, year)

)

{% for factor, premium in [('on_level_factor', 'earned_premium'), ('written_on_level_factor', 'written_premium')] %}
    {% set is_wanted = 'is_priced is null' if factor == 'on_level_factor' else 'true' %}
    {{ onlevel.indicated(
        factor, 'on_level_premium', 'on_level_premium',
        rounding='(1 + ' ~ factor ~ ') / nullif(2 * abs(' ~ premium ~ '), 0)', where=is_wanted
    ) }}
    union all
    {{ onlevel.indicated(factor, 'parallelogram', 'parallelogram', where=is_wanted) }}
    union all
{% endfor %}
{{ onlevel.indicated('on_level_factor', 'price_levels', ref('onlevel', 'price_levels')) }}
union all
{{ onlevel.indicated('paid_development_factor', 'development_to_ultimate', developed) }}
union all
{{ onlevel.indicated('loss_development_factor', 'development_to_ultimate', developed) }}
union all
{{ onlevel.indicated('count_development_factor', 'development_to_ultimate', developed) }}
