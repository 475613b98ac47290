{# The config of a model of findings that may hold errors. Whatever must not be built on them
   depends on that model. `findings` is the last gate, so no error passes. #}
{% macro gate() -%}
    {{ config(post_hook='{{ onlevel.stop_on_errors() }}') }}
{%- endmacro %}


{# The hook of a gate. If it holds an error, it prints them all and fails, so that dbt skips whatever
   depends on it. The var turns this off, to collect every error at once. #}
{% macro stop_on_errors() %}
    {% if execute and onlevel.switch('onlevel_stop_on_errors', true) %}
        {% set errors = onlevel.logged(this, "severity = 'error'") %}
        {% if errors %}
            {% set warnings = onlevel.logged(
                this,
                "severity = 'warning' and exists (select 1 from " ~ this ~ " as errors where errors.severity = 'error'"
                ~ ' and errors.filing = found.filing and errors.input = found.input)'
            ) %}
            {# end_build copies this table to findings. #}
            {% do adapter.commit() %}
            {{ exceptions.raise_compiler_error(
                'The inputs have ' ~ errors | length ~ ' ' ~ onlevel.stopped_words() ~ ' The table findings lists them all.\n\n'
                ~ (errors[:100] + warnings[:20]) | join('\n') ~ '\n'
            ) }}
        {% endif %}
    {% endif %}
{% endmacro %}


{# By these words end_build tells a gate that stopped from one that broke. #}
{% macro stopped_words() %}
    {{ return('error(s), so the exhibits that depend on them were not replaced.') }}
{% endmacro %}


{# Some rows of a table of findings, as lines for the log. #}
{% macro logged(relation, condition) %}
    {% set lines = [] %}
    {% for severity, input, line, column, filing, scenario, message in run_query(
        'select severity, input, line, column_name, filing, scenario, message from ' ~ relation ~ ' as found where '
        ~ condition ~ ' order by input, line, filing, scenario, record, column_name, message'
    ).rows %}
        {% do lines.append(
            severity ~ '  ' ~ (input ~ (' line ' ~ line if line else '') ~ (', ' ~ column if column else '') ~ ': ' if input else '')
            ~ message ~ (' [' ~ filing ~ ('' if scenario == 'base' else ', ' ~ scenario) ~ ']' if filing else '')
        ) %}
    {% endfor %}
    {{ return(lines) }}
{% endmacro %}
