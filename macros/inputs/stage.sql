{#
    Text to types, for the input that the calling model's YAML describes. A cell that cannot be
    read becomes null, and says why in `faults`, which int_cell_findings turns into findings.

    A column's meta holds its `kind`, and any of: `key`; `optional`; a `default` for a blank; `allows`,
    the reserved words that it takes; `choices`; bounds (`above`, `at_least`, `at_most`, `below`);
    `pass_text`, to pass on the cell as text too; `keep_text`, to keep that text as printed;
    `reinterpreted`, to pass it on where the model may change its unit; `stand_ins`, the columns
    that may take its place; `blank_beside`, a column whose value lets it be blank;
    `tells_apart`, if rows with one key may differ in it; `repeats`, if they may recur; and for a date `or_year`, to let a bare
    year through to the model. `per_unit` marks a price, which the command neither adds up nor scales.

    A model that works out a column from others calls this with a block: further CTEs, which read
    `typed` and end in `completed`. That has the same columns, and `row_fault`.
#}
{% macro stage(name, with_variables=false) %}
    {% set source = onlevel.input(name) %}
    {% set spellings = ref('onlevel', 'stg_spellings') %}
    {% set variables = onlevel.variable_columns(source, 'text', apart=onlevel.table_columns()) if with_variables else [] %}
    {% if execute %}
        {{ onlevel.staged(source, onlevel.input_columns() + variables, spellings, caller(source) if caller else none) }}
    {% endif %}
{% endmacro %}


{% macro input_columns() %}
    {% set kinds, columns = onlevel.number_kinds(), [] %}
    {% for described in model.columns.values() %}
        {% set column = {'name': described.name, 'allows': []} %}
        {% do column.update(kinds.get(described.config.meta.kind, {})) %}
        {% do column.update(described.config.meta) %}
        {% do columns.append(column) %}
    {% endfor %}
    {{ return(columns) }}
{% endmacro %}


{% macro staged(source, columns, spellings, completion=none) %}
{%- set keys = columns | selectattr('key') | map(attribute='name') | list %}
{%- set codes = columns | selectattr('name', 'in', onlevel.code_columns()) | map(attribute='name') | list %}
with

cells as (

    select
        try_cast({{ onlevel.cell(source, 'source_line') }} as int) as line
        {%- for column in columns %},
        {{ onlevel.cell_text(source, column) }} as {{ column.name }}_text
        {%- endfor %}
    from {{ source.relation }}

),

plain as (

    select
        cells.*
        {%- for column in columns %},
        {{ onlevel.plain_cell(column, codes) }} as {{ column.name }}_plain
        {%- endfor %}
    from cells
    {%- for code in codes %}
    left join {{ spellings }} as {{ code }}_spelling
        on {{ code }}_spelling.kind = '{{ code }}'
        and {{ code }}_spelling.folded_filing = coalesce(lower(cells.filing_text), '')
        and {{ code }}_spelling.folded_code = lower(cells.{{ code }}_text)
    {%- endfor %}
    where coalesce({{ columns | map(attribute='name') | join('_text, ') }}_text) is not null

),

typed as (

    select
        *
        {%- for column in columns %},
        {{ onlevel.typed_cell(column) }} as {{ column.name }}
        {%- endfor %}
    from plain

){{ ',' ~ completion if completion }}

select
    {%- for column in columns %}
    {{ column.name }},
    {%- if column.pass_text or column.keep_text or column.reinterpreted %}
    {{ column.name }}_text,
    {{ column.name }}_plain,
    {%- endif %}
    {%- endfor %}
    line,
    concat_ws(' '
        {%- for key in keys if key != 'filing' or keys | length == 1 %},
        nullif(coalesce(cast({{ key }} as string), {{ key }}_text), '{{ "base" if key == "scenario" else "" }}')
        {%- endfor %}
    ) as record,
    {{ onlevel.row_faults(source, columns, keys, 'row_fault' if completion else none) }} as faults
from {{ 'completed' if completion else 'typed' }} as staged
{{- onlevel.without_left_out('staged', columns | map(attribute='name') | list) }}
{% endmacro %}


{% macro cell_text(source, column) -%}
    {%- set text = onlevel.cell(source, column.name) -%}
    {%- if column.name not in source.columns -%}
        {{ text }}
    {%- elif column.type or column.kind == 'date' -%}
        {{ onlevel.unless_absent(text) if column.optional or column.stand_ins else text }}
    {%- else -%}
        {{ onlevel.plain_code(text) if column.key else text }}
    {%- endif -%}
{%- endmacro %}


{% macro plain_cell(column, codes) -%}
    {%- set text = column.name ~ '_text' -%}
    {%- if column.type -%}
        {{ onlevel.plain_number(text, column.percent or false) }}
    {%- elif column.kind == 'date' -%}
        {{ onlevel.parse_date(text) }}
    {%- elif column.kind == 'name' -%}
        {{ onlevel.plain_name(text) }}
    {%- elif column.kind == 'period' -%}
        coalesce(nullif(regexp_extract({{ text }}, '^([0-9]{4})[.]0+$', 1), ''), replace(upper({{ text }}), 'TOTAL', 'total'))
    {%- elif column.name in codes -%}
        coalesce({{ column.name }}_spelling.code, case when lower({{ text }}) = 'total' then 'total' else {{ text }} end)
    {%- else -%}
        {{ text }}
    {%- endif -%}
{%- endmacro %}


{% macro typed_cell(column) -%}
    {%- set value = column.name ~ '_plain' -%}
    {%- if column.type -%}
        {%- set wide = onlevel.wide_number(value) -%}
        {%- set rounded = 'round(' ~ wide ~ ', ' ~ column.places ~ ')' -%}
        {%- set value -%}
            cast(case
                when {{ rounded }} {{ '>= ' ~ column.at_least if 'at_least' in column else '> ' ~ column.above }}
                    and {{ rounded }} {{ '<= ' ~ column.at_most if 'at_most' in column else '< ' ~ column.below }}
                    {%- if column.type == 'int' %} and {{ rounded }} = {{ wide }}{% endif %}
                    then {{ rounded }}
            end as {{ column.type }})
        {%- endset -%}
        {#- A key that may be * is text. -#}
        {%- if '*' in column.allows -%}
            {%- set value = "case when " ~ column.name ~ "_text = '*' then '*' else cast(" ~ value ~ " as string) end" -%}
        {%- endif -%}
    {%- endif -%}
    {%- if 'default' in column -%}
        case when {{ column.name }}_text is null then {{ "'" ~ column.default ~ "'" if column.default is string else column.default }} else {{ value }} end
    {%- else -%}
        {{ value }}
    {%- endif -%}
{%- endmacro %}
