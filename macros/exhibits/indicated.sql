{# One column of a relation as indicated factors. Territory * stands for every territory.
   `row` is any further key of the source's row, as in measure=loss. #}
{% macro indicated(
    name, source, relation,
    territory="'*'", year='year', age_months="'*'", rounding='0', column=none, row=none, where='true'
) -%}
    select
        filing,
        scenario,
        segment,
        coverage,
        {{ territory }} as indicated_territory,
        cast({{ year }} as string) as year,
        cast({{ age_months }} as string) as age_months,
        '{{ name }}' as name,
        '{{ source }}' as indicated_by,
        '{{ column or name }}' as indicated_column,
        cast({{ "'" ~ row ~ "'" if row else 'null' }} as string) as indicated_row,
        cast({{ column or name }} as decimal(24, 6)) as indicated_value,
        cast({{ rounding }} as double) as rounding
    from {{ relation }}
    where {{ column or name }} is not null and {{ where }}
{%- endmacro %}
