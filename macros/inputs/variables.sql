{#
    Rating variables are further columns, which the user names. The models know them by number, as
    variable_1, variable_2 and so on, and stg_variables says which is which. The onlevel command
    numbers them as it reads. In plain dbt they are the columns that rating_factors names.
#}
{% macro variable_names() %}
    {% set manual = onlevel.input('rating_factors') %}
    {% if var('onlevel_variables', none) or 'variable' not in manual.columns %}
        {{ return([]) }}
    {% endif %}
    {% set names = run_query(
        'select distinct ' ~ onlevel.variable_key(onlevel.cell(manual, 'variable')) ~ ' from ' ~ manual.relation
    ) %}
    {{ return(names.rows | map('first') | select | map('string') | sort) }}
{% endmacro %}


{# There is always one, so that the models have one shape. #}
{% macro slots() %}
    {% set count = var('onlevel_variable_count', none) or onlevel.variable_names() | length or 1 %}
    {{ return(range(1, count + 1) | list) }}
{% endmacro %}


{% macro variable_key(name) -%}
    {%- if var('onlevel_variables', none) -%}
        lower({{ name }})
    {%- else -%}
        'v' || {{ onlevel.replace_all('lower(' ~ name ~ ')', '[^a-z0-9]', '') }}
    {%- endif -%}
{%- endmacro %}


{# A level as it is matched: 7, 7.0 and " 7" are one, and so are a date and its midnight. #}
{% macro level_key(text) -%}
    lower(coalesce(
        nullif(regexp_extract({{ text }}, '^(-?[0-9]+)[.]0+$', 1), ''),
        nullif(regexp_extract({{ text }}, '^([0-9]{4}-[0-9]{2}-[0-9]{2}) 00:00:00$', 1), ''),
        {{ text }}
    ))
{%- endmacro %}


{# The columns variable_1, variable_2 or level_1, level_2, as a list. #}
{% macro numbered(stem, slots) -%}
    {{ stem }}_{{ slots | join(', ' ~ stem ~ '_') }}
{%- endmacro %}


{# After group by: a row for these keys and each level of each variable. #}
{% macro each_level(keys, slots, stem='level') -%}
    grouping sets ({% for slot in slots %}({{ keys }}, {{ stem }}_{{ slot }}){{ ', ' if not loop.last }}{% endfor %})
{%- endmacro %}


{#
    Joins `levels` once for each variable, as factor_1, factor_2 and so on. It must have every plan_level,
    and 0 for a row without the variable. An inner join on one number is a mere look-up in DuckDB.
#}
{% macro join_levels(levels, rows, slots) -%}
    {%- for slot in slots %}
    inner join {{ levels }} as factor_{{ slot }}
        on coalesce({{ rows }}.level_{{ slot }} + {{ rows }}.level_offset, 0) = factor_{{ slot }}.plan_level
    {%- endfor %}
{%- endmacro %}


{# Their product, as a double. Taken in one order, it is the same on every engine. #}
{% macro product_of_levels(column, slots) -%}
    {%- for slot in slots -%}
        factor_{{ slot }}.{{ column }}{{ ' * ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}
