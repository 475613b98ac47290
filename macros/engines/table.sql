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
        {% call statement('main') %}
            create or replace table {{ relation }} as (
                {{ compiled_code }}
            )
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
