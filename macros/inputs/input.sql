{# The summaries, which _inputs.yml describes. dbt must know a model's parents before it reads any
   YAML, so their names stand here too, and `input` refuses a name that does not. #}
{% macro input_names() %}
    {{ return([
        'filings', 'labels', 'premiums', 'losses', 'counts', 'factors', 'assumptions',
        'premium_levels', 'levies', 'half_year_development', 'territory_experience',
        'industry_experience', 'territory_rates', 'rate_changes', 'triangles', 'trend_points',
        'expenses', 'financials', 'load_history', 'comparisons', 'rating_factors', 'decisions',
        'rating_steps', 'rating_tables', 'rating_groups', 'impact_variables', 'claim_sizes', 'prior_review',
    ]) }}
{% endmacro %}


{# Staged and checked apart are the records, which are too many to copy, and published, so that it
   moves no exhibit. #}
{% macro inputs_apart() %}
    {{ return([
        'policy_transactions', 'claim_transactions', 'claim_snapshots', 'class_experience', 'in_force', 'published',
    ]) }}
{% endmacro %}


{#
    The input boundary. Gives the relation that holds an input, and its columns by their plain
    names: the table that the var onlevel_<name> points at, else the seed, else nothing.
#}
{% macro input(name, with_columns=true) %}
    {% if name not in onlevel.input_names() and name not in onlevel.inputs_apart() %}
        {{ exceptions.raise_compiler_error('Add ' ~ name ~ ' to input_names(), or its cells would go unchecked.') }}
    {% endif %}
    {% set relation = var('onlevel_' ~ name, none) or onlevel.seed_of(name) %}
    {% if execute and not relation and name == 'filings' %}
        {{ exceptions.raise_compiler_error(
            'onlevel needs the input filings. Set the var onlevel_filings.'
        ) }}
    {% endif %}

    {# Commands that only compile must work before the relation exists, unless told that it does. #}
    {% set columns = {} %}
    {% set exists = flags.WHICH in ('build', 'run', 'retry', 'show') or var('onlevel_inputs_exist', false) %}
    {% if relation and execute and with_columns and exists %}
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


{% macro seed_of(name) %}
    {{ return(ref('onlevel', name) if onlevel.uses_examples() else none) }}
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
   characters and direction marks, with one space for each run of spaces and line breaks, and with its
   accents composed. #}
{% macro plain_code(text) -%}
    {%- set invisible, spaces = '[' ~ onlevel.invisible_characters() ~ ']', '[' ~ onlevel.space_characters() ~ ']+' -%}
    {%- set visible = onlevel.replace_all(onlevel.replace_all(text, invisible, ''), spaces, ' ') -%}
    nullif(trim({{ onlevel.composed(visible) }}), '')
{%- endmacro %}


{% macro invisible_characters() %}
    {{ return('\u00ad\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff') }}
{% endmacro %}


{# The breaks are written with chr, so that no line ending in the SQL is data. #}
{% macro space_characters() %}
    {{ return(" ' || chr(10) || '-' || chr(13) || chr(133) || '\u1680\u2000-\u200a\u2028\u2029\u205f\u3000") }}
{% endmacro %}
