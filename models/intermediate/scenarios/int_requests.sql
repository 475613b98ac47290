-- The filings that ask for an indication, or only for trends. Premium, triangles or records alone ask
-- for neither, and so for none of their assumptions.
{{ config(materialized='ephemeral') }}
with

requests as (

    select
        filing,
        true as is_indication
    from {{ ref('onlevel', 'stg_losses') }}
    union all
    select
        filing,
        name not like '%trend%' and name not like '%price%' as is_indication
    from {{ ref('onlevel', 'int_selection_rows') }}
    where
        name in (
            'variable_expense', 'fixed_expense', 'profit_provision', 'permissible_loss_ratio', 'indication_method',
            'loss_trend', 'premium_trend', 'premium_trend_steps', 'prospective_price_per_unit'
        )
    union all
    select
        filing,
        false as is_indication
    from {{ ref('onlevel', 'stg_trend_points') }}
    where series = 'average_premium'

)

select
    filing,
    max(is_indication) as is_indicated
from requests
group by filing
