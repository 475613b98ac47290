{# The columns of one finding. `severity` and `rule` are words and the rest are SQL. The message is a
   sentence, as below. #}
{% macro finding(
    severity, rule, message,
    scenario="'base'", input='null', line='null', record='null', column='null', filing='filing'
) -%}
    {{ filing }} as filing,
    {{ scenario }} as scenario,
    '{{ severity }}' as severity,
    '{{ rule }}' as rule,
    cast({{ input }} as string) as input,
    cast({{ line }} as int) as line,
    cast({{ record }} as string) as record,
    cast({{ column }} as string) as column_name,
    {{ onlevel.sentence(message) }} as message
{%- endmacro %}


{# Text with SQL between braces, as in 'The loss of {year} is negative.' A null prints as nothing. #}
{% macro sentence(text) -%}
    concat_ws(''
        {%- for piece in modules.re.split('[{}]', text.split() | join(' ')) -%}
            {%- if loop.index is even -%}
                , cast({{ piece }} as string)
            {%- elif piece -%}
                , '{{ piece }}'
            {%- endif -%}
        {%- endfor -%}
    )
{%- endmacro %}


{# A decimal without the zeros that its type adds. #}
{% macro shown(number) -%}
    {{ onlevel.replace_all(onlevel.replace_all('cast(cast(' ~ number ~ ' as decimal(34, 6)) as string)', '0+$', ''), '[.]$', '') }}
{%- endmacro %}


{# A change as the headline prints it, such as +2.8%. #}
{% macro shown_change(change) -%}
    case when {{ change }} >= 0 then '+' else '' end || cast(cast({{ change }} * 100 as decimal(18, 1)) as string) || '%'
{%- endmacro %}


{# A share as a percentage, to one place. #}
{% macro percent(share) -%}
    ({{ onlevel.shown('round(100 * ' ~ share ~ ', 1)') }} || '%')
{%- endmacro %}


{# A scenario takes what it does not name from base, and would repeat base's findings with it. #}
{% macro without_repeats(findings) -%}
    select * from {{ findings }}
    qualify scenario = 'base' or count(case when scenario = 'base' then 1 end) over (
        partition by filing, rule, input, line, record, column_name, message
    ) = 0
{%- endmacro %}


{# One finding for each rule, column and `place` of these, which names the other records that have it.
   A place is a coverage, and starts each of its records. `kind` tells apart the messages of one rule.
   `ending` is a sentence, as above, that follows the other records. #}
{% macro once_for_each_place(findings, kind=none, ending=none) -%}
    {%- set keys = 'filing, scenario, severity, rule, input, column_name, place' ~ (', ' ~ kind if kind else '') -%}
    {%- set others = onlevel.first_few('case when turn > 1 then trim(substr(record, length(place) + 1)) end') -%}
    select
        filing,
        scenario,
        severity,
        rule,
        input,
        min_by(line, turn) as line,
        min_by(record, turn) as record,
        column_name,
        min_by(message, turn) || case when count(*) > 1 then ' So too for ' || {{ others }} || '.' else '' end
        {{- ' || ' ~ onlevel.sentence(ending) if ending }} as message
    from (
        select *, row_number() over (partition by {{ keys }} order by record, line) as turn
        from {{ findings }}
    ) as numbered
    group by {{ keys }}
{%- endmacro %}


{# The config of a model that only `findings` or another gate reads. Each table costs dbt time, so there
   it is inlined. In the command's plan it is a table, which runs again only if what it reads changes.
   So it is on Spark, which takes minutes over one statement that holds them all. #}
{% macro gathered_in_findings() -%}
    {%- if var('onlevel_is_plan', false) -%}
        {{ config(materialized='table', schema='onlevel_checks') }}
    {%- elif target.type == 'spark' -%}
        {{ config(materialized='table') }}
    {%- else -%}
        {{ config(materialized='ephemeral') }}
    {%- endif -%}
{%- endmacro %}
