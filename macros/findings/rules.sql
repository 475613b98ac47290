{# The rules of int_rules.yml. dbt offers them only once the whole project is parsed. #}
{% macro rules() %}
    {{ return(graph.nodes['model.onlevel.int_rules'].config.meta.rules if execute else {}) }}
{% endmacro %}


{# The columns of one finding of a declared rule. `severity` chooses a lesser one that the rule allows. #}
{% macro finding_of(rule, message, severity=none) -%}
    {%- if execute -%}
        {%- set declared = onlevel.rules().get(rule) -%}
        {%- if not declared or severity not in [none, declared.severity] + declared.get('also', []) -%}
            {{ exceptions.raise_compiler_error('int_rules.yml declares no ' ~ (severity or 'rule') ~ ' ' ~ rule ~ '.') }}
        {%- endif -%}
        {%- set severity = severity or declared.severity -%}
    {%- endif -%}
    {{ onlevel.finding(severity, rule, message, **kwargs) }}
{%- endmacro %}


{# The severity of a rule that is named by a column. #}
{% macro severity_of(rule) -%}
    case
        {%- for severity in ['warning', 'note'] %}
        when {{ rule }} in ('{{ onlevel.rules().items() | selectattr('1.severity', 'eq', severity) | map('first') | join("', '") }}')
            then '{{ severity }}'
        {%- endfor %}
        else 'error'
    end
{%- endmacro %}
