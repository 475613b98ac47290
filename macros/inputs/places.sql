{# The places at which a calculation uses its selections: one for each row of the relation. #}
{% macro places(calculation, relation, territory="'*'", year="'*'", age_months="'*'") -%}
    select distinct
        '{{ calculation }}' as calculation,
        filing,
        segment,
        coverage,
        {{ territory }} as territory,
        cast({{ year }} as string) as year,
        cast({{ age_months }} as string) as age_months
    from {{ relation }}
{%- endmacro %}
