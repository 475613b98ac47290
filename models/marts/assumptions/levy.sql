-- The share of the industry's losses that is a levy. One row for each coverage and year.
-- The factors use the amounts before they are rounded for print.
-- depends_on: {{ ref('onlevel', 'int_input_findings') }}
{% set step = onlevel.step %}
with

levies as (

    select
        *,
        {{ onlevel.product(['levy_per_vehicle', 'levy_adjustment_factor']) }} as adjusted_levy
    from {{ ref('onlevel', 'stg_levies') }}
    inner join {{ ref('onlevel', 'int_rounding') }} using (filing)

),

amounts as (

    select
        *,
        {{ onlevel.product(['adjusted_levy', 'earned_vehicles']) }} as exact_levy,
        {{ onlevel.product(['unfactored_loss', 'loss_development_factor', 'ulae_factor']) }}
            as exact_loss
    from levies

),

factors as (

    select
        *,
        year as period,
        false as is_total,
        {{ onlevel.rounded('exact_levy', step(0)) }} as levy_amount,
        {{ onlevel.rounded('exact_loss', step(0)) }} as factored_loss,
        coalesce({{ onlevel.ratio('exact_loss + exact_levy', 'exact_loss', step(4)) }}, 1) as levy_factor,
        coalesce({{ onlevel.ratio('nullif(exact_loss, 0)', 'exact_loss + exact_levy', step(4)) }}, 1)
            as levy_removal_factor
    from amounts

)

select {{ onlevel.described_columns() }}
from factors
