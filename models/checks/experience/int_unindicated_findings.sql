-- Premium that leads to no indication, which may be all that its user wants.
{{ onlevel.gathered_in_findings() }}
with

header as (

    {{ onlevel.header_of('assumptions', 'assumption,value') }}

),

filings as (

    select
        filing,
        count(*) over () as filing_count
    from {{ ref('onlevel', 'stg_filings') }}

),

developed as (

    select distinct
        filing,
        true as has_losses
    from {{ ref('onlevel', 'int_triangle_cells') }}

),

-- Class experience beside a triangle alone may be meant only for a class plan.
priced as (

    select filing from {{ ref('onlevel', 'int_premium_years') }}
    union all
    select filing from {{ ref('onlevel', 'int_row_premiums') }}
    semi join {{ ref('onlevel', 'int_books') }} using (filing)

),

unindicated as (

    select
        *,
        case when has_rows or filing_count > 1 then header else coalesce(shortest_header, header) end as file_header
    from filings
    semi join priced using (filing)
    anti join {{ ref('onlevel', 'int_experience') }} using (filing)
    left join developed using (filing)
    cross join header

),

with_rows as (

    select
        *,
        concat_ws(
            chr(10),
            case when not has_rows then file_header end,
            {% for name in ['fixed_expense', 'variable_expense', 'profit_provision'] %}
                {{ onlevel.row_under('file_header', {
                    'filing': 'filing', 'scenario': "'base'", 'segment': "'*'", 'coverage': "'*'",
                    'assumption': "'" ~ name ~ "'", 'value': "'<value>'",
                }) }}{{ ',' if not loop.last }}
            {% endfor %}
        ) as rows_to_paste
    from unindicated

)

select
    {{ onlevel.finding_of(
        'no_indication',
        """There is premium but no indication, which needs {case when has_losses is null then 'losses and ' end}the
        expense and profit assumptions.{case when has_losses
        then ' Paste into assumptions:' || chr(10) || rows_to_paste end}""",
        input="case when has_losses then 'assumptions' else 'losses' end"
    ) }}
from with_rows
