{# How stage_records reads one key, amount or date, at little cost for each of millions of rows. #}

{# Nearly every key is plain already, and a look is much cheaper than rewriting it. #}
{% macro plain_key(text) -%}
    case when {{ onlevel.matches(text, '[!-~]+') }} then {{ text }} else {{ onlevel.plain_code(text) }} end
{%- endmacro %}


{# A double is never exactly in cents, so only more than its own noise counts. #}
{% macro has_extra_digits(column) -%}
    {%- if column.is_typed -%}
        abs(cast({{ column.name }}_text as double) - cast({{ column.name }} as double))
        > 1e-{{ column.places + 3 }} + 1e-15 * abs(cast({{ column.name }} as double))
    {%- else -%}
        {{ column.name }} != {{ onlevel.wide_number(column.name ~ '_plain') }}
    {%- endif -%}
{%- endmacro %}


{# A key without the spaces and invisible characters at its ends. A look at them is much cheaper than the pattern. #}
{% macro trimmed(text) -%}
    {%- set unseen = '[\x01-\x1f\x7f\u00a0\u034f\u202f\u3164\ufe00-\ufe0f' ~ onlevel.space_characters() ~ onlevel.invisible_characters() ~ ']+' -%}
    case
        when {{ text }} not between '!' and '~' or substr({{ text }}, -1) not between '!' and '~'
            then nullif({{ onlevel.replace_all(text, '^' ~ unseen ~ '|' ~ unseen ~ '$', '') }}, '')
        else {{ text }}
    end
{%- endmacro %}


{# The double nearest 1.005 lies just below it. Near such a tie it is rounded as it prints, as text is. #}
{% macro decimal_of_double(value, column) -%}
    {%- set scaled = value ~ ' * 1e' ~ column.places -%}
    case
        when abs({{ scaled }} - round({{ scaled }})) > 0.49 then try_cast(cast({{ value }} as string) as {{ column.type }})
        else try_cast({{ value }} as {{ column.type }})
    end
{%- endmacro %}


{# What exports write in a number or a date that has no value. #}
{% macro unless_absent(text) -%}
    case when upper({{ text }}) not in ('NA', 'N/A', 'NULL') then {{ text }} end
{%- endmacro %}
