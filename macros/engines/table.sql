{# DuckDB replaces a table in one atomic statement, where dbt's own route takes six, which is a
   fifth of the build. dbt uses this only where onlevel is the root project. #}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set relation = this.incorporate(type='table') %}
    {% set existing = load_cached_relation(this) %}
    {% if existing is not none and (not existing.is_table or model.language == 'python') %}
        {% do adapter.drop_relation(existing) %}
    {% endif %}

    {{ run_hooks(pre_hooks) }}
    {% if model.language == 'python' %}
        {% call statement('main', language='python') -%}
            {{- create_table_as(false, relation, compiled_code, 'python') }}
        {%- endcall %}
    {% else %}
        {% set is_idle = onlevel.lacks_rows(model.config.meta.get('needs')) %}
        {% call statement('main') %}
            create or replace table {{ relation }} as {{ 'select * from' if is_idle }} (
                {{ compiled_code }}
            ) {{ 'where false' if is_idle }}
        {% endcall %}
    {% endif %}
    {% if config.get('contract').enforced %}
        {% do get_assert_columns_equivalent('select * from ' ~ relation) %}
    {% endif %}
    {{ run_hooks(post_hooks) }}

    {% do persist_docs(relation, model) %}
    {% do adapter.commit() %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}


{% macro lacks_rows(name) %}
    {% set node = graph.nodes['model.onlevel.' ~ name] if name else none %}
    {% set built = adapter.get_relation(node.database, node.schema, node.alias) if node else none %}
    {{ return(built and not run_query('select 1 from ' ~ built ~ ' limit 1').rows) }}
{% endmacro %}


{# dbt's own looks the columns up twice. A mart's contract has just shown that they are there. #}
{% macro duckdb__persist_docs(relation, model, for_relation, for_columns) %}
    {% if not config.get('contract').enforced %}
        {{ return(default__persist_docs(relation, model, for_relation, for_columns)) }}
    {% elif config.persist_relation_docs() or config.persist_column_docs() %}
        {% set name = relation.render() %}
        {% call statement('comments') %}
            {%- if config.persist_relation_docs() %}
            comment on {{ relation.type }} {{ name }} is '{{ model.description | replace("'", "''") }}';
            {%- endif %}
            {%- for column in (model.columns.values() if config.persist_column_docs() else []) %}
            comment on column {{ name }}.{{ column.name }} is '{{ column.description | replace("'", "''") }}';
            {%- endfor %}
        {% endcall %}
    {% endif %}
{% endmacro %}
