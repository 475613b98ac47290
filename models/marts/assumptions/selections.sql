-- Every factor and assumption where it is used: indicated, selected, and the one that applies.
-- depends_on: {{ ref('onlevel', 'int_factor_findings') }}
with

classes as (

    {% for level in ['level', "'*'"] %}
        select
            filing,
            segment,
            coverage,
            {{ onlevel.class_place('variable', level) }} as territory,
            variable,
            nullif({{ level }}, '*') as level
        from {{ ref('onlevel', 'int_manual_levels') }}
        {% if loop.first %}union distinct{% endif %}
    {% endfor %}

),

selections as (

    select
        filing,
        scenario,
        segment,
        coverage,
        case when variable is null then nullif(territory, '*') end as territory,
        variable,
        level,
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
        {{ onlevel.input_at('input', 'line') }} as input,
        abs(line) as line
    from {{ ref('onlevel', 'int_selections') }}
    left join classes using (filing, segment, coverage, territory)
    where basis != 'missing'

)

select {{ onlevel.described_columns() }}
from selections
