{# The inputs that exhibits read. Staged apart are the records, which are too many to copy, and
   published, so that it moves no exhibit. #}
{% macro input_names() %}
    {{ return([
        'filings', 'labels', 'premiums', 'losses', 'counts', 'factors', 'assumptions',
        'premium_levels', 'levies', 'half_year_development', 'territory_experience',
        'industry_experience', 'territory_rates', 'rate_changes', 'triangles', 'trend_points',
        'expenses', 'financials', 'load_history', 'comparisons', 'rating_factors', 'decisions',
    ]) }}
{% endmacro %}


{#
    The input boundary. Gives the relation that holds an input, and its columns by their plain
    names: the table that the var onlevel_<name> points at, else the seed, else nothing.
#}
{% macro input(name) %}
    {% set relation = var('onlevel_' ~ name, none) or onlevel.seed_of(name) %}
    {% if execute and not relation and name == 'filings' %}
        {{ exceptions.raise_compiler_error(
            'onlevel needs the input filings. Add seeds/filings.csv, or set the var onlevel_filings.'
        ) }}
    {% endif %}

    {# Commands that only compile must work before the relation exists, unless told that it does. #}
    {% set columns = {} %}
    {% if relation and execute and (flags.WHICH in ('build', 'run', 'retry') or var('onlevel_inputs_exist', false)) %}
        {% for column in adapter.get_column_schema_from_query('select * from ' ~ relation ~ ' limit 0') %}
            {% set plain = modules.re.sub('[^a-z0-9]+', '_', column.name | lower).strip('_') %}
            {% do columns.setdefault(plain, []).append(column) %}
        {% endfor %}
    {% endif %}
    {{ return({'relation': relation or '(select 1 as nothing where false) as absent', 'columns': columns}) }}
{% endmacro %}


{# The seeds load only in the checkout: not in a host project, nor for the onlevel command. #}
{% macro uses_examples() %}
    {{ return(project_name == 'onlevel' and var('onlevel_examples', true)) }}
{% endmacro %}


{# A ref to a seed that was deleted stops dbt's parser, so look for the file first. #}
{% macro seed_of(name) %}
    {% if not onlevel.uses_examples() %}
        {{ return(none) }}
    {% endif %}
    {% if not execute %}
        {% set files = builtins.ref.manifest.files %}
        {% set found = 'onlevel://seeds/' ~ name ~ '.csv' in files or 'onlevel://seeds\\' ~ name ~ '.csv' in files %}
        {{ return(ref('onlevel', name) if found else none) }}
    {% endif %}

    {% set seed = 'seed.onlevel.' ~ name %}
    {% if seed in graph.nodes and seed not in model.depends_on.nodes %}
        {{ exceptions.raise_compiler_error(
            'seeds/' ~ name ~ '.csv is new since dbt last read the project. Run `dbt clean` once.'
        ) }}
    {% endif %}
    {{ return(ref('onlevel', name) if seed in graph.nodes else none) }}
{% endmacro %}


{# A cell as text without stray spaces. Null where it is blank, or the input has no such column. #}
{% macro cell(source, name) -%}
    {%- if name in source.columns -%}
        {{ onlevel.tidy(adapter.quote(source.columns[name][0].name)) }}
    {%- else -%}
        cast(null as string)
    {%- endif -%}
{%- endmacro %}


{# Also takes out spaces that do not break, and the control characters that separate faults. #}
{% macro tidy(value) -%}
    nullif(trim(translate(cast({{ value }} as string), '{{ "\u00a0\u202f\u2009\t\x1e\x1f" }}', '      ')), '')
{%- endmacro %}


{# A tidy code in the one form that all its lookalikes share: without soft hyphens, zero-width
   characters and direction marks, with single spaces, and with its accents composed. #}
{% macro plain_code(text) -%}
    {%- set invisible = '[\u00ad\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff]' -%}
    {%- set spaces = '[ \u2000-\u200a\u205f\u3000]+' -%}
    {%- set visible = onlevel.replace_all(onlevel.replace_all(text, invisible, ''), spaces, ' ') -%}
    nullif(trim({{ onlevel.composed(visible) }}), '')
{%- endmacro %}
