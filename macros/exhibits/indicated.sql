{# One column of a relation as indicated factors. Territory * stands for every territory. #}
{% macro indicated(name, source, relation, territory="'*'", year='year', rounding='0', column=none) -%}
    select
        filing,
        scenario,
        segment,
        coverage,
        {{ territory }} as indicated_territory,
        cast({{ year }} as string) as year,
        '{{ name }}' as name,
        '{{ source }}' as indicated_by,
        cast({{ column or name }} as decimal(24, 6)) as indicated_value,
        cast({{ rounding }} as double) as rounding
    from {{ relation }}
{%- endmacro %}
