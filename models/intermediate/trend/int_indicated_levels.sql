-- The indicated on-level and development factors, which the trends need before they are fitted.
-- `rounding` is how far a printed factor may stand from one whose operands were in whole dollars.
{% set developed = ref('onlevel', 'development_to_ultimate') %}
with

on_level_premium as (

    select * from {{ ref('onlevel', 'on_level_premium') }}
    where not is_total

),

parallelogram as (

    select * from {{ ref('onlevel', 'parallelogram') }}
    anti join on_level_premium using (filing, scenario, segment, coverage, year)

)

{% for factor, premium in [('on_level_factor', 'earned_premium'), ('written_on_level_factor', 'written_premium')] %}
    {{ onlevel.indicated(
        factor, 'on_level_premium', 'on_level_premium',
        rounding='(1 + ' ~ factor ~ ') / nullif(2 * abs(' ~ premium ~ '), 0)'
    ) }}
    union all
    {{ onlevel.indicated(factor, 'parallelogram', 'parallelogram') }}
    union all
{% endfor %}
{{ onlevel.indicated('loss_development_factor', 'development_to_ultimate', developed) }}
union all
{{ onlevel.indicated('count_development_factor', 'development_to_ultimate', developed) }}
