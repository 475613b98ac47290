-- On-level factors from the average price of a unit. One row for each coverage and year.
{% set step = onlevel.step %}
with

prices as (

    select
        *,
        year as period,
        false as is_total,
        coalesce(
            cast(price_per_unit as decimal(34, 12)),
            {{ onlevel.ratio('earned_premium', 'earned_exposure', onlevel.per_unit()) }}
        ) as earned_price_per_unit
    from {{ ref('onlevel', 'int_premium_years') }}
    inner join {{ ref('onlevel', 'int_choices') }} using (filing, segment, coverage)
    inner join {{ ref('onlevel', 'int_unit_places') }} using (filing, segment, coverage)
    where prospective_price_per_unit is not null

),

factors as (

    select
        *,
        {{ onlevel.ratio('prospective_price_per_unit', 'earned_price_per_unit', step(4)) }} as on_level_factor
    from prices

)

select {{ onlevel.described_columns() }}
from factors
where on_level_factor is not null
