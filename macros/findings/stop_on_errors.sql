{#
    A hook for a model of findings. If any is an error, it prints them all and fails the model, so
    that dbt skips whatever depends on it. `findings` is among those, so the causes go there too.
    The onlevel command builds in a scratch file, and turns this off to collect every error at once.
#}
{% macro stop_on_errors() %}
    {% if execute and var('onlevel_stop_on_errors', true) %}
        {% set errors = run_query(
            'select input, line, column_name, filing, scenario, message from ' ~ this
            ~ " where severity = 'error' order by input, line, filing, scenario, column_name, message"
        ) %}
        {% if errors | length > 0 %}
            {% set findings = graph.nodes['model.onlevel.findings'].relation_name %}
            {% do run_query('drop table if exists ' ~ findings) %}
            {% do run_query('create table ' ~ findings ~ ' as select * from ' ~ this) %}
            {% do adapter.commit() %}

            {% set lines = [] %}
            {% for input, line, column, filing, scenario, message in errors.rows[:100] %}
                {% do lines.append(
                    'error  ' ~ input ~ (' line ' ~ line if line else '') ~ (', ' ~ column if column else '')
                    ~ ': ' ~ message
                    ~ (' [' ~ filing ~ ('' if scenario == 'base' else ', ' ~ scenario) ~ ']' if filing else '')
                ) %}
            {% endfor %}
            {% for input, message in run_query(
                'select distinct input, message from ' ~ this ~ " as found where severity = 'warning' and exists ("
                ~ 'select 1 from ' ~ this ~ " as errors where errors.severity = 'error'"
                ~ ' and errors.filing = found.filing and errors.input = found.input) order by input, message limit 20'
            ).rows %}
                {% do lines.append('warning  ' ~ input ~ ': ' ~ message) %}
            {% endfor %}
            {{ exceptions.raise_compiler_error(
                'The inputs have ' ~ errors | length ~ ' error(s), so the exhibits that depend on them '
                ~ 'were not replaced. The table findings lists them all.\n\n' ~ lines | join('\n') ~ '\n'
            ) }}
        {% endif %}
    {% endif %}
{% endmacro %}
