{# dbt's own loader guesses types, so 007 becomes 7. These load every cell as text, with its line.
   dbt uses them only where onlevel is the root project: a host's seeds load as they always did. #}

{% macro duckdb__create_csv_table(model, agate_table) %}
    {# The seed's own root is that of the last parse, and the folder may have moved since. #}
    {% set path = (invocation_args_dict.project_dir or '.') ~ '/' ~ model.original_file_path %}
    {% set sql %}
        create table {{ this.render() }} as
        select row_number() over () + 1 as source_line, *
        from read_csv(
            '{{ path | replace("'", "''") }}',
            hive_partitioning = false, auto_detect = false, header = true, delim = ',', quote = '"', escape = '"',
            null_padding = true, strict_mode = false, parallel = false,
            columns = {
                {%- for name in agate_table.column_names %}
                '{{ name | replace("'", "''") }}': 'varchar',
                {%- endfor %}
            }
        )
    {% endset %}
    {% call statement('_') %}{{ sql }}{% endcall %}
    {{ return(sql) }}
{% endmacro %}

{% macro duckdb__load_csv_rows(model, agate_table) %}
    {{ return('') }}
{% endmacro %}
