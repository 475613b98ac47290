{# A number as people write it (1,234  $100  (350)  50-  50 CR  7.22%  -), rewritten as a cast
   can read it. Null for anything else: a comma that does not mark thousands is never
   guessed at, nor is Cr, which may be crores. #}
{% macro plain_number(text, percent=true) -%}
    {%- set currency = '[$€£]' -%}
    {%- set digits = '(([0-9]+|[1-9][0-9]{0,2}((,[0-9]{3})+|( [0-9]{3})+))([.][0-9]*)?|[.][0-9]+)' -%}
    {%- set suffix = '( ?' ~ currency ~ '|[eE][-+]?[0-9]{1,3}' ~ ('| ?%' if percent else '') ~ ')?' -%}
    {%- set prefix = '(' ~ currency ~ ' *)?' -%}
    {%- set signed = '([-+−] ?' ~ prefix ~ '|' ~ prefix ~ '[-+−]?)' ~ digits ~ suffix -%}
    {%- set bracketed = prefix ~ '[(] ?' ~ prefix ~ digits ~ suffix ~ ' ?[)]' -%}
    case
        when {{ onlevel.matches(text, signed ~ '|' ~ bracketed) }}
            then replace(translate({{ text }}, '(−) ,$€£+', '--'), '%', 'e-2')
        when {{ onlevel.matches(text, prefix ~ digits ~ suffix ~ ' *([-−]|CR|DR)') }}
            then case when {{ text }} like '%DR' then '' else '-' end || replace(
                translate({{ onlevel.replace_all(text, '([-−]|CR|DR)$', '') }}, ' ,$€£', ''), '%', 'e-2'
            )
        when {{ onlevel.matches(text, prefix ~ '[-–—−]') }} then '0'
    end
{%- endmacro %}


{# Wide enough to show the digits that a column will not hold. #}
{% macro wide_number(plain) -%}
    try_cast({{ plain }} as decimal(38, 20))
{%- endmacro %}


{# 2008-02-16, or 16/Feb/2008. A date of bare numbers in another order may mean two days. #}
{% macro parse_date(text) -%}
    {%- set named = "'^([0-9]{1,2})[-/ ]([a-z]{3})[a-z]*[-/ ]([0-9]{4})$'" -%}
    {%- set month = "instr(' jan feb mar apr may jun jul aug sep oct nov dec', ' ' || regexp_extract(lower("
        ~ text ~ "), " ~ named ~ ", 2))" -%}
    try_cast(case
        when {{ onlevel.matches(text, '[0-9]{4}-[0-9]{2}-[0-9]{2}([ T][0-9:.]+)?') }}
            then substr({{ text }}, 1, 10)
        else regexp_extract(lower({{ text }}), {{ named }}, 3)
            || '-' || cast(cast(floor(({{ month }} + 3) / 4) as int) as string)
            || '-' || nullif(regexp_extract(lower({{ text }}), {{ named }}, 1), '')
    end as date)
{%- endmacro %}


{# 2008, or 2008.0 as a spreadsheet may export it. Null for anything else. #}
{% macro bare_year(text) -%}
    try_cast(nullif(regexp_extract({{ text }}, '^((1[89]|2[0-2])[0-9]{2})([.]0+)?$', 1), '') as int)
{%- endmacro %}


{# An id or a code that has been through a column of floats: 1001.0 is 1001, and 1.00E+05 is 100000. Anything
   else stays as it is, as do 007, 1001.10 and 12E3. A quick look, first for a leading letter, spares nearly every row
   the patterns. #}
{% macro plain_whole(text) -%}
    {%- set number = 'try_cast(' ~ text ~ ' as decimal(38, 10))' -%}
    case
        when {{ text }} >= 'A' then {{ text }}
        when {{ text }} not like '%.%' and {{ text }} not like '%+%' then {{ text }}
        when {{ onlevel.matches(text, '-?[0-9]+[.]0+') }} then split_part({{ text }}, '.', 1)
        when {{ onlevel.matches(text, '-?[1-9]([.][0-9]+[eE][+]?|[eE][+])[0-9]{1,2}') }} and {{ number }} % 1 = 0
            then cast(cast({{ number }} as decimal(28, 0)) as string)
        else {{ text }}
    end
{%- endmacro %}


{# One of onlevel's own names, however it was typed: "Fixed Expense" is fixed_expense. #}
{% macro plain_name(text) -%}
    translate(lower({{ text }}), ' -', '__')
{%- endmacro %}


{# A year such as 0207 or 9999 is a slip or a placeholder. #}
{% macro is_plausible_date(day) -%}
    coalesce({{ day }} between date '1800-01-01' and date '2299-12-31', false)
{%- endmacro %}


{# 1.23E+06, as a narrow column shows 1234567. R writes a small e, and only where that is both exact
   and shorter, as in 1e+05. #}
{% macro is_cut_short(text) -%}
    {%- set exponent = "try_cast(regexp_extract(" ~ text ~ ", '[eE][+]([0-9]+)', 1) as int)" -%}
    case when instr({{ text }}, '+') > 1 then
        length(regexp_extract({{ text }}, '[.]([0-9]*)', 1)) < {{ exponent }}
        and (instr({{ text }}, 'E') > 0 or length(replace({{ text }}, '-', '')) > {{ exponent }} + 1)
    end
{%- endmacro %}


{% macro is_bare_total(text) -%}
    lower({{ text }}) in ('total', 'totals', 'grand total', 'subtotal', 'total général')
{%- endmacro %}
