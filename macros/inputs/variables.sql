{#
    Rating variables are further columns, which the user names. The models know them by number, as
    variable_1, variable_2 and so on, and stg_variables says which is which. The onlevel command
    numbers them as it reads. In plain dbt they are the columns that the manual's inputs may mean.
#}
{% macro variable_names() %}
    {% set names, queries = [], [] %}
    {% for input, columns in {
        'rating_factors': ['variable'], 'rating_steps': ['operand'], 'rating_tables': ['interpolate'],
        'rating_groups': ['variable', 'from_column'], 'impact_variables': ['variable'],
    }.items() %}
        {% set source = onlevel.input(input, with_columns=not var('onlevel_variables', none)) %}
        {% for column in columns if column in source.columns %}
            {% set cell = onlevel.cell(source, column) %}
            {% do queries.append(
                'select ' ~ onlevel.variable_key(onlevel.operand_word(cell) if column == 'operand' else cell)
                ~ ' from ' ~ source.relation ~ (' where ' ~ onlevel.plain_number(cell) ~ ' is null' if column == 'operand' else '')
            ) %}
        {% endfor %}
        {% for plain in source.columns if input == 'rating_tables' and plain not in onlevel.table_columns() %}
            {% do names.append('v' ~ plain | replace('_', '')) %}
        {% endfor %}
    {% endfor %}
    {% if queries %}
        {% do names.extend(run_query('select distinct * from (' ~ queries | join(' union all ') ~ ') as named').rows | map('first')) %}
    {% endif %}
    {{ return(names | select | map('string') | unique | sort) }}
{% endmacro %}


{# The columns of rating_tables that are no keys. #}
{% macro table_columns() %}
    {{ return([
        'source_line', 'filing', 'segment', 'coverage', 'manual', 'table_name', 'value', 'interpolate', 'description',
    ]) }}
{% endmacro %}


{# An operand without the column: or table: that says what it is. #}
{% macro operand_word(operand) -%}
    {{ onlevel.replace_all(operand, '(?i)^(column|table|step) *: *', '') }}
{%- endmacro %}


{# Describes the variables as further columns of an input, and tells `source` which of its columns each is. #}
{% macro variable_columns(source, kind, apart=[]) %}
    {% set names, columns = onlevel.variable_names(), [] %}
    {% for slot in onlevel.slots() %}
        {% do columns.append({'name': 'variable_' ~ slot, 'kind': kind, 'optional': true, 'allows': []}) %}
    {% endfor %}
    {% for plain, found in source.columns.copy().items() if plain not in apart %}
        {% set name = 'v' ~ plain | replace('_', '') %}
        {% do source.columns.update({'variable_' ~ (names.index(name) + 1): found} if name in names else {}) %}
    {% endfor %}
    {{ return(columns) }}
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
        nullif(regexp_extract({{ text }}, '^([0-9]{4}-[0-9]{2}-[0-9]{2}) 00:00:00$', 1), ''),
        {{ onlevel.plain_whole(text) }}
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
