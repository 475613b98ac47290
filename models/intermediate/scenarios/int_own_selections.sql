-- The rows of factors and assumptions in one list.
{{ config(materialized='ephemeral') }}
select
    'factors' as input,
    'factor' as name_column,
    line,
    record,
    filing,
    scenario,
    segment,
    coverage,
    {{ onlevel.territory_or_class() }},
    year,
    age_months,
    factor as name,
    value as typed,
    reason
from {{ ref('onlevel', 'stg_factors') }}
union all
select
    'assumptions' as input,
    'assumption' as name_column,
    line,
    concat_ws(' at ', record, nullif(age_months, '*')) as record,
    filing,
    scenario,
    segment,
    coverage,
    '*' as territory,
    coalesce(lower(variable), '*') as variable,
    '*' as level,
    '*' as year,
    age_months,
    assumption as name,
    value as typed,
    reason
from {{ ref('onlevel', 'stg_assumptions') }}
