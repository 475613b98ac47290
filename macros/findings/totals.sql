{# Whether a cell that was refused names a total. "Total loss" may be a level that the manual lacks. #}
{% macro names_a_total(text) -%}
    {{ onlevel.matches(
        'lower(trim(' ~ text ~ '))',
        '(.* )?(grand |sub[ -]?)?totals?:?|(grand |sub[ -]?)?totals?:? (for |of |all|g.n.ral|[0-9]).*|sum:?'
    ) }}
{%- endmacro %}


{#
    The rows that are totals of others. `bundles` has sums of rows, each with its first `line`, its `row_count` and
    its `amounts`. In each `pool`, those that are `is_odd` are a total if one has a `label`, or if they add up to the
    rest: once, or two or three times where there are subtotals too. That is an error if they are `is_refused` anyway.
#}
{% macro total_findings(bundles, amounts) -%}
    {%- set place = {'input': 'input', 'line': 'line', 'record': 'label'} -%}
    {%- for severity, condition in [('error', 'is_certain'), ('warning', 'not is_certain')] %}
    select
        {{ onlevel.finding_of(
            'total_row',
            """{case when label is not null then 'This row is marked ' || chr(34) || label || chr(34) || ', so it is a total'
            when odd_rows = 1 then 'This row is the sum of the ' || plain_rows || ' others, so it looks like their total'
            else 'This row and ' || (odd_rows - 1) || ' like it add up to the ' || plain_rows || ' others, so they look like
            totals' end}. Totals are computed, and would count twice. Delete each, or leave it out in sources.yml.""",
            severity, **place
        ) }}
    from (
        select *, label is not null or is_refused as is_certain
        from (
            select
                *,
                {%- for name in amounts %}
                {%- set times = 'odd_' ~ name ~ ' / nullif(plain_' ~ name ~ ', 0)' %}
                case
                    when round({{ times }}) between 1 and least(odd_rows, 3) and abs({{ times }} - round({{ times }})) < 0.0002
                        then 1
                    when coalesce(odd_{{ name }}, 0) = 0 then 0
                    {%- if name == 'exposure' %}
                    {#- Every row may have been given an exposure of 1. One loss may equal the rest by chance. #}
                    when odd_exposure = odd_rows and odd_premium != 0 then 0
                    {%- endif %}
                    else -9
                end {{ 'as agreeing' if loop.last else '+' }}
                {%- endfor %}
            from (
                select
                    input,
                    filing,
                    min_by(label, case when label is not null then coalesce(bundles.line, 0) end) as label,
                    coalesce(
                        min(case when label is not null then bundles.line end), min(case when is_odd then bundles.line end)
                    ) as line,
                    max(is_odd and is_refused) as is_refused,
                    {%- for side, test in [('odd', 'is_odd'), ('plain', 'not is_odd')] %}
                    {%- for name in amounts %}
                    cast(sum(case when {{ test }} then {{ name }} end) as double) as {{ side }}_{{ name }},
                    {%- endfor %}
                    sum(case when {{ test }} then row_count end) as {{ side }}_rows{{ ',' if loop.first }}
                    {%- endfor %}
                from {{ bundles }} as bundles
                group by input, filing, pool
            ) as pools
        ) as compared
        where label is not null or (
            plain_rows >= 2 * odd_rows
            and agreeing >= case when plain_rows >= case when is_refused then 5 else 10 end then 1 when plain_rows >= 4 or is_refused then 2 else 3 end
        )
        qualify row_number() over (partition by input, filing, line order by label nulls last, is_refused desc, odd_rows desc, plain_rows desc) = 1
    ) as totals
    where {{ condition }}
    {{ 'union all' if loop.first }}
    {%- endfor %}
{%- endmacro %}


{# Of a relation of findings: a row that is a total fails in many ways, and one message is enough. #}
{% macro without_faults_of_totals(findings, inputs) -%}
    {%- set is_total = "rule = 'total_row' and severity = 'error'" -%}
    select * from {{ findings }}
    qualify
        line is null or coalesce(input, '') not in ('{{ inputs | join("', '") }}')
        or (rule != 'total_row' and count(case when {{ is_total }} then 1 end) over (partition by input, line) = 0)
        or row_number() over (
            partition by input, line order by {{ is_total }} desc, rule = 'total_row' desc, column_name nulls last, message
        ) = 1
{%- endmacro %}
