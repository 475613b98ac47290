{# Where onlevel is the root project, the marts go in the target's own schema, so that
   `select * from indications` just works. A host project keeps its own naming. #}
{% macro default__generate_schema_name(custom_schema_name, node) -%}
    {%- if custom_schema_name in (none, 'onlevel') -%}
        {{ target.schema }}
    {%- else -%}
        {#- Users of one metastore each have a schema of their own. -#}
        {{ target.schema ~ '_' if target.type == 'spark' and target.schema != 'main' }}{{ custom_schema_name }}
    {%- endif -%}
{%- endmacro %}


{# A host that builds everything in one schema may well have its own stg_premiums. dbt applies a
   package's version of this macro to that package's nodes alone. #}
{% macro generate_alias_name(custom_alias_name=none, node=none) -%}
    {#- This runs while dbt parses, before it has made any schema. -#}
    {%- do onlevel.require_engine(target.type) -%}
    {%- set is_working = project_name != 'onlevel' and node.name.startswith(('stg_', 'int_')) -%}
    {{ 'onlevel_' if is_working }}{{ custom_alias_name or node.name }}
{%- endmacro %}
