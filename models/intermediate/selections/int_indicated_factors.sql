-- What the data indicates for each factor. `rounding` is how far a printed factor may stand from
-- it because its operands were printed in whole dollars.
with

on_level_premium as (

    select * from {{ ref('onlevel', 'on_level_premium') }}
    where not is_total

),

industry_rates as (

    select
        rates.*,
        industry.year,
        scenarios.scenario
    from {{ ref('onlevel', 'stg_territory_rates') }} as rates
    inner join {{ ref('onlevel', 'stg_industry_experience') }} as industry
        using (filing, segment, coverage, territory)
    inner join {{ ref('onlevel', 'int_scenarios') }} as scenarios using (filing)

)

{{ onlevel.indicated(
    'on_level_factor', 'on_level_premium', 'on_level_premium',
    rounding='(1 + on_level_factor) / nullif(2 * abs(earned_premium), 0)'
) }}
union all
{{ onlevel.indicated(
    'written_on_level_factor', 'on_level_premium', 'on_level_premium',
    rounding='(1 + written_on_level_factor) / nullif(2 * abs(written_premium), 0)'
) }}
union all
{{ onlevel.indicated('levy_removal_factor', 'levy', ref('onlevel', 'levy')) }}
union all
{{ onlevel.indicated(
    'industry_distribution_factor', 'territory_rates', 'industry_rates', territory='territory'
) }}
