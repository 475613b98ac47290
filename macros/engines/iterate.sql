{#
    A query of the rows of `start`, each taken through the query of the caller again and again until they
    are done. The caller is given the name of the rows that are not. All have the columns `turn` and is_done.

    Spark allows no aggregate in a recursive query, so there each turn is a table. A model that calls this
    needs `drop_turns` as its post-hook.
#}
{% macro iterate(start) -%}
    {%- if target.type == 'duckdb' -%}
        with recursive turns as (
            {{ start }}
            union all
            select * from ({{ caller('(select * from turns where not is_done)') }})
        )
        select * from turns where is_done
    {%- else -%}
        {%- set tables = [this ~ '_even', this ~ '_odd'] -%}
        {%- set last = namespace(query=start, is_open=execute and flags.WHICH in ('build', 'run', 'retry')) -%}
        {%- for turn in range(100) if last.is_open -%}
            {%- set table = tables[turn % 2] -%}
            {%- do run_query('drop table if exists ' ~ table) -%}
            {%- do run_query('create table ' ~ table ~ ' using parquet as ' ~ last.query) -%}
            {%- set last.is_open = run_query('select 1 from ' ~ table ~ ' where not is_done limit 1').rows | length > 0 -%}
            {%- set last.query = 'select * from ' ~ table ~ ' where is_done' ~ (
                ' union all select * from (' ~ caller('(select * from ' ~ table ~ ' where not is_done)') ~ ') as turned' if last.is_open else ''
            ) -%}
        {%- endfor -%}
        {#- dbt learns the model's parents by parsing this. -#}
        {%- do caller(this) if not execute else none -%}
        {{ last.query }}
    {%- endif -%}
{%- endmacro %}


{% macro drop_turns() %}
    {% for name in (['even', 'odd'] if execute and target.type != 'duckdb' else []) %}
        {% do run_query('drop table if exists ' ~ this ~ '_' ~ name) %}
    {% endfor %}
{% endmacro %}
