-- All that is looked up for a row of a coverage: the tables and columns that its steps read, and the variables
-- by which its change is shown. One row for each manual and key. column_slot is the column of the book that
-- gives the key, and `place` its place among all those of the lookup.
with

made as (

    select
        class_id,
        manual,
        variable_slot,
        min(column_slot) as made_from
    from {{ ref('onlevel', 'int_rating_groups') }}
    group by all

),

keys as (

    select distinct
        class_id,
        manual,
        table_key,
        variable_slot
    from {{ ref('onlevel', 'int_table_cells') }}
    where is_key

),

table_keys as (

    select distinct
        class_id,
        manual,
        slot,
        table_name,
        input,
        case when input = 'rating_factors' then slot else keys.variable_slot end as variable_slot
    from {{ ref('onlevel', 'int_table_rows') }}
    left join keys using (class_id, manual, table_key)

),

-- The experience needs only the present coverage steps.
read as (

    select
        class_id,
        manual,
        slot,
        min(word) as word,
        min(line) as step_line,
        not max(manual = 'present' and scope = 'coverage') as is_for_book
    from {{ ref('onlevel', 'int_rating_steps') }}
    where kind in ('table', 'column')
    group by all

),

-- A variable that only the proposed manual makes is shown as it makes it.
shown as (

    select
        coverages.class_id,
        coalesce(min(made.manual), 'present') as manual,
        variables.slot as variable_slot,
        min(given.variable) as variable,
        min(given.line) as line
    from {{ ref('onlevel', 'stg_impact_variables') }} as given
    inner join {{ ref('onlevel', 'int_manual_coverages') }} as coverages
        on given.filing = coverages.filing and given.segment in ('*', coverages.segment)
    inner join {{ ref('onlevel', 'stg_variables') }} as variables
        on {{ onlevel.variable_key('given.variable') }} = variables.variable_key
    left join made on coverages.class_id = made.class_id and variables.slot = made.variable_slot
    group by coverages.class_id, variables.slot

),

lookups as (

    select
        class_id,
        manual,
        slot,
        coalesce(input, 'column') as kind,
        coalesce(table_name, word) as lookup_name,
        case when input is null then slot - 2000 else variable_slot end as variable_slot,
        step_line,
        is_for_book
    from read
    left join table_keys using (class_id, manual, slot)
    union all
    select
        class_id,
        manual,
        3000 + variable_slot as slot,
        'impact' as kind,
        variable as lookup_name,
        variable_slot,
        line as step_line,
        true as is_for_book
    from shown

),

sourced as (

    select
        *,
        made_from is not null as is_made,
        coalesce(made_from, variable_slot) as column_slot
    from lookups
    left join made using (class_id, manual, variable_slot)

)

select
    *,
    cast(dense_rank() over (partition by slot order by column_slot nulls last) as int) as place
from sourced
