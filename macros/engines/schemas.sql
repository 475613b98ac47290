{# Where onlevel is the root project, the marts go in the target's own schema, so that
   `select * from indications` just works. A host project keeps its own naming. #}
{% macro default__generate_schema_name(custom_schema_name, node) -%}
    {{ target.schema if custom_schema_name in (none, 'onlevel') else custom_schema_name }}
{%- endmacro %}
