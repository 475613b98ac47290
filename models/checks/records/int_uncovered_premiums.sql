-- The years of premium whose losses can only come from the records.
{{ config(materialized='ephemeral') }}
select *
from {{ ref('onlevel', 'int_premium_years') }}
anti join {{ ref('onlevel', 'stg_losses') }} using (filing, segment, coverage, year)
anti join {{ ref('onlevel', 'stg_triangles') }} using (filing, segment, coverage)
where earned_premium > 0
