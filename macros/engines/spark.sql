{# The seed loader for Spark, to the same end as DuckDB's in seeds.sql. dbt's own also fails on an
   apostrophe, and loads a blank cell as the word None. #}

{% macro spark__create_csv_table(model, agate_table) %}
    {# dbt has guessed types by now, but for the columns in column_types. Listing those ahead would
       miss a header in another case, and warn of each optional column that is absent. So they are
       listed from the file's own header, and the file is read again. #}
    {% set column_types = config.get('column_types') %}
    {% for name in agate_table.column_names %}
        {% do column_types.update({name: 'string'}) %}
    {% endfor %}
    {% set rows = [] %}
    {% for row in load_agate_table().rows %}
        {% do rows.append(row | list) %}
    {% endfor %}

    {# One literal spares the parser a node for each cell. A quote would end it, and Spark would
       take ${name} for a variable, so JSON's escapes hide both. #}
    {% set json = tojson(rows) | replace("'", '\\u0027') | replace('$', '\\u0024') %}
    {% set sql %}
        create table {{ this.render() }} as
        select
            pos + 2 as source_line
            {%- for name in agate_table.column_names %},
            col[{{ loop.index0 }}] as {{ adapter.quote(name | replace('`', '``')) }}
            {%- endfor %}
        from (select posexplode(from_json(r'{{ json }}', 'array<array<string>>', map('mode', 'failfast'))))
    {% endset %}
    {% call statement('_') %}{{ sql }}{% endcall %}
    {{ return(sql) }}
{% endmacro %}

{% macro spark__load_csv_rows(model, agate_table) %}
    {{ return('') }}
{% endmacro %}
