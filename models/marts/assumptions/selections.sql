-- Every factor and assumption where it is used: indicated, selected, and the one that applies.
-- depends_on: {{ ref('onlevel', 'int_factor_findings') }}
with

selections as (

    select
        filing,
        scenario,
        segment,
        coverage,
        nullif(territory, '*') as territory,
        nullif(variable, '*') as variable,
        nullif(level, '*') as level,
        nullif(year, '*') as year,
        nullif(age_months, '*') as age_months,
        name,
        -- A derived factor out of range is an error already, and must not overflow a product too.
        case when name not like '%factor' or abs(value) < 1000 then value end as value,
        text_value,
        basis,
        indicated_value,
        indicated_by,
        indicated_column,
        indicated_row,
        record,
        selected_value,
        selected_in,
        reason,
        given_in as input,
        line
    from {{ ref('onlevel', 'int_selections') }}
    where basis != 'missing'

)

select {{ onlevel.described_columns() }}
from selections
