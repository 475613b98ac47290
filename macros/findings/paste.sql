{# One row: an input's header as its user has it, and whether it has rows. The onlevel command
   supplies columns that a file lacks, and gives the file's own in source_header. #}
{% macro header_of(name, shortest) -%}
    {%- set source = onlevel.input(name) -%}
    {%- set names = source.columns | reject('in', ['source_line', 'source_header']) | join(',') -%}
    select
        '{{ name }}' as input,
        coalesce(max({{ onlevel.cell(source, 'source_header') }}), '{{ names or "filing,scenario,segment,coverage," ~ shortest }}') as header,
        cast({{ "'" ~ shortest ~ "'" if 'source_header' in source.columns else 'null' }} as string) as shortest_header,
        count(*) > 0 as has_rows
    from {{ source.relation }}
{%- endmacro %}


{% macro header_has(header, name) -%}
    instr(',' || replace({{ header }}, ';', ',') || ',', ',{{ name }},') > 0
{%- endmacro %}


{# A line of CSV to go under a header. `cells` gives the SQL for each column, and the rest are blank. #}
{% macro row_under(header, cells) -%}
    {%- set row = namespace(text=
        "chr(30) || replace(replace(" ~ header ~ ", ',', chr(31) || ',' || chr(30)), ';', chr(31) || ';' || chr(30)) || chr(31)"
    ) -%}
    {%- for name, cell in cells.items() -%}
        {%- set row.text = "replace(" ~ row.text ~ ", chr(30) || '" ~ name ~ "' || chr(31), " ~ onlevel.csv_cell(cell) ~ ")" -%}
    {%- endfor -%}
    {{ onlevel.replace_all(row.text, '\x1e[^\x1f]*\x1f', '') }}
{%- endmacro %}


{% macro csv_cell(text) -%}
    case when translate({{ text }}, ',;"', '') = {{ text }} then {{ text }} else '"' || replace({{ text }}, '"', '""') || '"' end
{%- endmacro %}
