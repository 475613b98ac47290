-- The groups that make each variable, present beside proposed. One row for each code or band of each coverage.
with

groups as (

    select
        *,
        coalesce(
            plain,
            nullif(concat_ws(
                ', ', 'at least ' || {{ onlevel.shown('at_least') }}, 'below ' || {{ onlevel.shown('below') }}
            ), ''),
            '(other)'
        ) as members
    from {{ ref('onlevel', 'int_rating_groups') }}

),

paired as (

    select
        class_id,
        variable_slot,
        column_slot,
        code_key,
        at_least,
        below,
        min(variable) as variable,
        min(from_column) as from_column,
        min(members) as members,
        min(line) as line,
        max(case when manual = 'present' then level end) as present_level,
        max(case when manual = 'proposed' then level end) as proposed_level
    from groups
    group by all

),

marked as (

    select
        *,
        false as is_total,
        variable || ': ' || from_column || ' ' || members as row_key,
        row_number() over (
            partition by plan_id
            order by variable_slot, column_slot, code_key nulls last, coalesce(at_least, below - 1) nulls last, below
        ) as place,
        {{ onlevel.change_mark('present_level', 'proposed_level') }} as change
    from paired
    inner join {{ ref('onlevel', 'int_rate_pages') }} using (class_id)

)

select {{ onlevel.described_columns() }}
from marked
