{# What is wrong with a staged row, packed as text: control character 30 parts the faults, and 31
   parts each one's column, rule, cell and detail. Empty for a sound row. #}
{% macro row_faults(source, columns, keys, row_fault=none) -%}
    {%- set identity = keys + columns | selectattr('tells_apart') | map(attribute='name') | list -%}
    case
        {#- A total pasted under the data would fail in every column, and one message is enough. #}
        {%- for column in columns if column.key and 'total' not in column.allows %}
        when {{ onlevel.is_bare_total(column.name ~ '_text') }}
            {#- A subtotal such as "Taxis Total" leaves the keys after it blank. #}
            or (lower({{ column.name }}_text) like '%total%' and ({{ column.name }} is null
            {%- for later in columns[columns.index(column) + 1:] if later.key and not later.optional and not later.stand_ins
                and later.name in source.columns and column.kind == 'code' %}
                {%- if loop.first %} or {{ later.name }}_text is null{% endif %}
            {%- endfor %}) and not {{ onlevel.matches('lower(' ~ column.name ~ '_text)', 'total.(loss|disab).*') }})
            then {{ onlevel.fault(column.name, 'total_row') }}
        {%- endfor %}
        else concat_ws(chr(30)
            {%- for column in columns %},
            {{ onlevel.cell_fault(source, column) }}
            {%- endfor %}
            {%- if row_fault %},
            {{ row_fault }}
            {%- endif %}
            {%- if keys and not columns | selectattr('repeats') | list %},
            case
                when row_number() over (partition by {{ identity | join(', ') }} order by line) > 1
                    {%- for column in columns if column.name in identity and not column.optional %}
                    and {{ column.name }} is not null
                    {%- endfor %}
                    then concat_ws(
                        chr(31), '', 'duplicate_key', '',
                        cast(min(line) over (partition by {{ identity | join(', ') }}) as string)
                    )
            end
            {%- endif %}
        )
    end
{%- endmacro %}


{% macro cell_fault(source, column) -%}
    {%- set name = column.name -%}
    {%- set found = source.columns.get(name, []) | length -%}
    {%- set may_be_blank = column.optional or column.get('stand_ins', []) | select('in', source.columns) | list -%}
    {%- if found > 1 -%}
        {{ onlevel.fault(name, 'repeated_column') }}
    {%- elif found == 0 and column.blank_beside not in source.columns -%}
        {{ 'null' if may_be_blank else onlevel.fault(name, 'missing_column') }}
    {%- else -%}
    case
        {%- if column.blank_beside %}
        when {{ name }}_text is null and {{ column.blank_beside }}_text is not null then null
        {%- endif %}
        when {{ name }}_text is null then {{ 'null' if may_be_blank or 'default' in column else onlevel.fault(name, 'blank_cell') }}
        {%- if '*' in column.allows %}
        when {{ name }}_text = '*' then null
        {%- elif column.kind == 'code' %}
        when {{ name }}_text = '*' then {{ onlevel.fault(name, 'reserved_code') }}
        {%- endif %}
        {%- if column.choices %}
        when coalesce(cast({{ name }} as string), '') not in ('{{ column.choices | join("', '") }}')
            then {{ onlevel.fault(name, 'unknown_choice', column.choices | join(', ')) }}
        {%- elif column.kind == 'date' %}
        {%- if column.or_year %}
        when {{ onlevel.bare_year(name ~ '_text') }} is not null then null
        {%- endif %}
        when not {{ onlevel.is_plausible_date(name) }} then {{ onlevel.fault(name, 'not_a_date') }}
        {%- elif column.type %}
        when {{ name }}_plain is null then {{ onlevel.fault(name, 'not_a_number') }}
        when {{ name }} is null then {{ onlevel.fault(name, 'out_of_range', onlevel.range_in_words(column)) }}
        {%- if column.type != 'int' %}
        when {{ name }} != {{ onlevel.wide_number(name ~ '_plain') }}
            then {{ onlevel.fault(name, 'extra_digits', column.places) }}
        {%- if column.kind in ('money', 'count', 'exposure') %}
        when {{ onlevel.is_cut_short(name ~ '_text') }} then {{ onlevel.fault(name, 'digits_lost') }}
        {%- endif %}
        {%- endif %}
        {%- endif %}
    end
    {%- endif -%}
{%- endmacro %}


{% macro fault(name, rule, detail='', text=none) -%}
    concat_ws(chr(31), '{{ name }}', '{{ rule }}', coalesce({{ text or name ~ '_text' }}, ''), '{{ detail }}')
{%- endmacro %}


{% macro range_in_words(column) -%}
    {%- if column.type == 'int' -%}
        a whole number from {{ column.get('at_least', column.above + 1) }} to {{ column.below - 1 }}
    {%- elif 'at_most' in column -%}
        from {{ column.at_least }} to {{ column.at_most }}
    {%- elif 'at_least' in column -%}
        at least {{ column.at_least }} and below {{ '{:,}'.format(column.below) }}
    {%- else -%}
        above {{ '{:,}'.format(column.above) }} and below {{ '{:,}'.format(column.below) }}
    {%- endif -%}
{%- endmacro %}
