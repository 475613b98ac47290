-- Expenses split into fixed and variable. One row for each item, and the total.
-- depends_on: {{ ref('onlevel', 'int_input_findings') }}
with

items as (

    select
        *,
        item as expense,
        {{ onlevel.product(['ratio', 'fixed_share'], 6) }} as fixed_part,
        {{ onlevel.product(['ratio', 'prepaid_share'], 6) }} as prepaid_part
    from {{ ref('onlevel', 'stg_expenses') }}
    inner join {{ ref('onlevel', 'int_scenarios') }} using (filing)

),

with_totals as (

    select
        filing,
        scenario,
        segment,
        coverage,
        {{ onlevel.key_or_total('expense') }} as item,
        {{ onlevel.key_or_total('expense') }} as row_key,
        grouping(expense) = 1 as is_total,
        {{ onlevel.untotalled(['fixed_share', 'prepaid_share'], ['expense']) }},
        sum(ratio) as ratio,
        sum(fixed_part) as fixed_expense,
        sum(prepaid_part) as prepaid_expense,
        sum(items.ratio - fixed_part) as variable_expense
    from items
    group by filing, scenario, segment, coverage, rollup(expense)

)

select {{ onlevel.described_columns() }}
from with_totals
