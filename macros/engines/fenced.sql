{#
    `value`, in a form that no planner looks through. It must be a whole column of a select.

    To move an aggregate or a filter below a join, a planner writes out every formula that lies between. Where
    each names the last one several times, that takes all the memory of the machine.
#}
{% macro fenced(value) -%}
    {{ 'unnest([' ~ value ~ '])' if target.type == 'duckdb' else 'explode(array(' ~ value ~ '))' }}
{%- endmacro %}
