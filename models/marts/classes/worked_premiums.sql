-- A few policies of the book, rated step by step under both manuals. One row for each step. No row names its
-- policy.
with

worked as (

    select
        book_id,
        policy_key,
        place as example
    from {{ ref('onlevel', 'int_traced_policies') }}
    where purpose = 'worked'

),

steps as (

    select
        *,
        case when scope = 'coverage' then concat_ws(' ', coverage, case
            when min(row_place) over same_coverage < max(row_place) over same_coverage
                then cast(dense_rank() over (partition by book_id, policy_key, coverage order by row_place) as string)
        end) else 'policy' end as part
    from {{ ref('onlevel', 'int_paired_steps') }}
    inner join worked using (book_id, policy_key)
    window same_coverage as (partition by book_id, policy_key, coverage)

),

lines as (

    select
        book_id,
        example,
        row_place,
        turn,
        part,
        step,
        case
            when present_words != proposed_words then present_words || '; proposed: ' || proposed_words
            else coalesce(proposed_words, present_words)
        end as operation,
        case
            when present_table_row != proposed_table_row then present_table_row || '; proposed: ' || proposed_table_row
            else coalesce(proposed_table_row, present_table_row)
        end as table_row,
        present_operand_value as present_operand,
        present_value,
        proposed_operand_value as proposed_operand,
        proposed_value
    from steps
    -- A fee or a minimum that the manual does not have.
    where
        not (
            is_default and coalesce(proposed_operation, present_operation) in ('add', 'at_least')
            and coalesce(present_operand_value, 0) = 0 and coalesce(proposed_operand_value, 0) = 0
        )
    {% for words, premium, condition in [
        ('before any cap or floor', 'uncapped_premium', 'uncapped_premium != proposed_premium'),
        ('to pay', 'proposed_premium', 'true'),
    ] %}
        union all
        select
            book_id,
            example,
            {{ 2000000 + loop.index }} as row_place,
            0 as turn,
            'premium' as part,
            null as step,
            '{{ words }}' as operation,
            null as table_row,
            null as present_operand,
            current_premium as present_value,
            null as proposed_operand,
            {{ premium }} as proposed_value
        from worked
        inner join {{ ref('onlevel', 'int_class_totals') }} using (book_id, policy_key)
        where {{ condition }}
    {% endfor %}

),

placed as (

    select
        *,
        false as is_total,
        row_number() over (partition by book_id order by example, row_place, turn) as place,
        concat_ws(' ', cast(example as string) || ':', part, {{ onlevel.shown('step') }}, operation) as row_key
    from lines
    inner join {{ ref('onlevel', 'int_class_segments') }} using (book_id)

)

select {{ onlevel.described_columns() }}
from placed
