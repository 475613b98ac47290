{# The columns that a model's YAML describes, in its order and of its types. By default the caller's. #}
{% macro described_columns(name=none) -%}
    {%- for column in ((graph.nodes['model.onlevel.' ~ name] if name else model).columns.values() if execute else []) -%}
        cast({{ column.name }} as {{ column.data_type }}) as {{ column.name }}{{ ',\n    ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}


{# Aggregate over rows of selections: one column for each name. #}
{% macro selected(names) -%}
    {%- for name in names -%}
        cast(max(case when name = '{{ name }}' then value end) as decimal(24, 6)) as {{ name }}{{ ',\n        ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}


{# Aggregate: each column's sum. #}
{% macro totalled(names) -%}
    {%- for name in names -%}
        sum({{ name }}) as {{ name }}{{ ',\n        ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}


{# Aggregate under grouping sets: columns that have a value in a single row, and none in a total. #}
{% macro untotalled(names, keys=['year']) -%}
    {%- for name in names -%}
        case when grouping({{ keys | join(') + grouping(') }}) = 0 then max({{ name }}) end as {{ name }}{{ ',\n        ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}


{# A key under grouping sets: its text, or total. #}
{% macro key_or_total(key) -%}
    case when grouping({{ key }}) = 1 then 'total' else cast({{ key }} as string) end
{%- endmacro %}
