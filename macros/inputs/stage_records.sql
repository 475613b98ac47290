{#
    Staging for transactions, which may number tens of millions. A column that is already a number
    or a date is never turned into text. Codes stay as typed: stg_record_codes tidies each
    combination once. `fault` is the row's first, packed as in `row_faults`, and
    `doubt` its first cell that can be read but not believed.

    Besides `kind` and `optional`, a column's meta may hold `zero_beside`, the amounts beside which
    its blank is 0; `open_ended`, for a date that may be blank or beyond any calendar; `tidied`,
    for a key that is matched across files, and so is worth tidying in every row; `unless_listed`, for
    what one list of claims can do without; and `blank_beside`, a year that stands `instead_of` it.
#}
{% macro stage_records(name, with_variables=false) %}
    {% set source = onlevel.input(name) %}
    {% set variables = onlevel.variable_columns(source, 'code') if with_variables else [] %}
    {% if execute %}
        {% set columns = onlevel.input_columns() + variables %}
        {% for column in columns if column.name in source.columns %}
            {% set stored = source.columns[column.name][0] %}
            {% set pattern = {'date': 'date|timestamp', 'text': '.*int|long|short'}.get(
                column.kind, '.*int|long|short|decimal|numeric|double|float'
            ) %}
            {% do column.update({
                'stored': adapter.quote(stored.name),
                'is_typed': column.kind != 'code' and modules.re.match(pattern, stored.dtype | lower) is not none,
                'is_double': column.places and modules.re.match('double|float', stored.dtype | lower) is not none,
                'has_few_places': modules.re.match('decimal.*, ?[0-2][)]|.*int|long|short', stored.dtype | lower) is not none,
            }) %}
        {% endfor %}
        {{ onlevel.staged_records(source, columns) }}
    {% endif %}
{% endmacro %}


{% macro staged_records(source, columns) %}
{%- set values = columns | rejectattr('kind', 'in', ['code', 'text']) | list %}
{%- set zeroed = columns | selectattr('zero_beside') | list %}
with

cells as (

    select
        try_cast({{ adapter.quote(source.columns.source_line[0].name) if 'source_line' in source.columns else 'null' }} as int) as line
        {%- for column in columns %},
        {% if column.is_typed %}{{ column.stored }}
        {%- elif column.kind == 'code' %}cast({{ column.stored or 'null' }} as string)
        {%- elif column.kind == 'text' and not column.tidied %}{{ onlevel.trimmed('cast(' ~ (column.stored or 'null') ~ ' as string)') }}
        {%- elif column in values and (column.optional or column.open_ended) %}{{ onlevel.unless_absent(onlevel.cell(source, column.name)) }}
        {%- elif column.tidied %}{{ onlevel.plain_key(onlevel.cell(source, column.name)) }}
        {%- else %}{{ onlevel.cell(source, column.name) }}
        {%- endif %} as {{ column.name }}_text
        {%- endfor %}
    from {{ source.relation }}

),

plain as (

    select
        *
        {%- for column in values if not column.is_typed %},
        {{ onlevel.plain_cell(column, []) }} as {{ column.name }}_plain
        {%- endfor %}
    from cells
    where {{ columns | rejectattr('kind', 'eq', 'code') | map(attribute='name') | join('_text is not null or ') }}_text is not null

),

typed as (

    select
        *
        {%- for column in columns %},
        {% if column.kind == 'text' and not column.is_typed %}{{ onlevel.plain_whole(column.name ~ '_text') }}
        {%- elif column not in values %}{{ column.name }}_text
        {%- elif column.is_double %}{{ onlevel.decimal_of_double(column.name ~ '_text', column) }}
        {%- elif column.is_typed %}try_cast({{ column.name }}_text as {{ column.type or 'date' }})
        {%- else %}{{ onlevel.typed_cell(column) }}
        {%- endif %} as {{ column.name }}
        {%- endfor %}
    from plain

)

select
    {%- for column in columns %}
    {% if column in zeroed %}coalesce({{ column.name }}, 0) as {% endif %}{{ column.name }},
    {%- endfor %}
    line,
    {% for column in zeroed %}{{ column.name }}_text is null or {% endfor %}false as has_blank_amount,
    case
        {%- for column in columns %}
        {{ onlevel.record_errors(source, column) }}
        {%- endfor %}
        {%- for column in values if column.type and column.stored and not (column.has_few_places or column.instead_of) %}
        when {{ onlevel.has_extra_digits(column) }}
            then {{ onlevel.fault(column.name, 'extra_digits', column.places, 'cast(' ~ column.name ~ '_text as string)') }}
        {%- endfor %}
    end as fault,
    case
        when false then cast(null as string)
        {%- for column in columns if column.stored %}
        {{ onlevel.record_doubts(column) }}
        {%- endfor %}
    end as doubt
from typed
{% endmacro %}


{% macro record_errors(source, column) -%}
    {%- set name, found = column.name, source.columns.get(column.name, []) | length -%}
    {%- set text = 'cast(' ~ name ~ '_text as string)' -%}
    {%- set is_needed = not (column.optional or column.unless_listed) -%}
    {%- set others = column.get('zero_beside', []) + [column.blank_beside] | select | list -%}
    {%- if found > 1 or (found == 0 and is_needed and column.blank_beside not in source.columns) %}
        when true then {{ onlevel.fault(name, 'repeated_column' if found else 'missing_column', text="''") }}
    {%- elif found and column.instead_of %}
        when {{ column.instead_of }}_text is null and {{ name }}_text is null then {{ onlevel.fault(name, 'blank_cell', text="''") }}
        when {{ column.instead_of }}_text is null and not coalesce({{ name }} between 1800 and 2299, false)
            then {{ onlevel.fault(name, 'out_of_range', onlevel.range_in_words(column), text) }}
    {%- elif found and column.kind != 'code' %}
        {%- if is_needed and not column.open_ended %}
        when {{ ([name] + others) | join('_text is null and ') }}_text is null
            then {{ onlevel.fault(name, 'blank_cell', text="''") }}
        {%- endif %}
        {%- if column.kind == 'date' %}
        when {{ name }}_text is not null and not {{ onlevel.is_plausible_date(name) }}
            {%- if column.open_ended %} and not coalesce({{ name }} > date '2000-01-01', false){% endif %}
            then {{ onlevel.fault(name, 'not_a_date', text=text) }}
        {%- elif column.type %}
        {%- if not column.is_typed %}
        when {{ name }}_plain is null and {{ name }}_text is not null then {{ onlevel.fault(name, 'not_a_number') }}
        {%- endif %}
        when {{ name }} is null and {{ name }}_text is not null
            then {{ onlevel.fault(name, 'out_of_range', onlevel.range_in_words(column), text) }}
        {%- endif %}
    {%- endif %}
{%- endmacro %}


{# Excel saves a long number to six digits, as 2.02401E+11, and C as 2.02401e+11. A program that writes 1e+05 loses none. #}
{% macro record_doubts(column) -%}
    {%- set name = column.name -%}
    {%- if column.kind == 'date' %}
        when {{ name }} < date '1905-01-01'{% if not column.open_ended %} or {{ name }} >= date '2099-01-01'{% endif %}
            then {{ onlevel.fault(name, 'placeholder_date', text='cast(' ~ name ~ ' as string)') }}
    {%- elif not column.is_typed and (column.type or column.kind == 'text') and not column.instead_of %}
        when {{ name }}_text < 'A' and {{ name }}_text like '%+%'
            and {{ onlevel.matches(name ~ '_text', '-?[0-9](([.,][0-9]{1,5})?E|[.][0-9]{5}e)[+](0[6-9]|[1-9][0-9])') }}
            then {{ onlevel.fault(name, 'digits_lost') }}
    {%- endif %}
{%- endmacro %}
