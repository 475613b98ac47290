-- Rows of the book or the experience that the manual cannot rate, or rates by default.
{{ config(meta={'needs': 'int_manual_coverages'}) }}
{% set at = {'input': 'input', 'line': 'line', 'record': "concat_ws(' ', segment, coverage)"} %}
{% set more = "{' ' || cast(nullif(all_rows - 1, 0) as string) || ' more row(s) are like it.'}" %}
{% set same_fault = "class_id, source, fault, case when fault = 'no_group' then ungrouped else lookup_name end" %}
with

valued as (

    select
        value_id,
        source,
        row_count,
        line,
        case source when 1 then 'class_experience' when 2 then 'in_force' else 'policy_transactions' end as input
    from {{ ref('onlevel', 'int_class_values') }}

),

table_rows as (

    select
        class_id,
        manual,
        row_id,
        line as table_line,
        key_count < max(key_count) over (partition by class_id, manual, slot) as is_default
    from {{ ref('onlevel', 'int_table_rows') }}

),

-- A fault that both manuals have is said once.
doubted as (

    select
        *,
        count(*) over (partition by value_id, fault) as manual_count
    from {{ ref('onlevel', 'int_class_matches') }}
    left join table_rows using (class_id, manual, row_id)
    where fault is not null or is_default
    qualify row_number() over (partition by value_id, fault order by manual) = 1

),

names as (

    select distinct
        slot,
        variable_name
    from {{ ref('onlevel', 'stg_variables') }}

),

keys as (

    select
        keys.*,
        made.variable_name,
        source.variable_name as column_name
    from {{ ref('onlevel', 'int_class_keys') }} as keys
    inner join names as made on keys.variable_slot = made.slot
    inner join names as source on keys.column_slot = source.slot

),

described as (

    select
        value_id,
        manual,
        {{ onlevel.in_order('variable_slot', "variable_name || ' ' || coalesce(cell, '(blank)')", ' and ') }}
            as keys_given,
        max(coalesce(cell, '(blank)')) as cell,
        min(case when is_absent then column_name end) as absent_column,
        min(case when lacks_group then variable_name end) as ungrouped,
        min(case when lacks_group then column_name || ' ' || coalesce(book_cell, '(blank)') end) as ungrouped_value
    from keys
    semi join doubted using (value_id, manual)
    group by all

),

lookups as (

    select
        class_id,
        manual,
        slot,
        min(lookup_name) as lookup_name,
        min(step_line) as step_line
    from {{ ref('onlevel', 'int_rating_lookups') }}
    group by all

),

faults as (

    select
        *,
        case when manual = 'proposed' then ' in the proposed manual' else '' end as in_manual
    from doubted
    inner join valued using (value_id)
    inner join lookups using (class_id, manual, slot)
    inner join {{ ref('onlevel', 'int_manual_coverages') }} using (class_id)
    left join described using (value_id, manual)

),

unreadable as (

    select filing from {{ ref('onlevel', 'int_table_findings') }}
    where rule = 'bad_table'

),

firsts as (

    select
        *,
        sum(row_count) over (partition by {{ same_fault }}) as all_rows
    from faults
    -- What follows from a table that cannot be read is left unsaid.
    anti join unreadable using (filing)
    where fault != 'level_not_in_manual'
    qualify row_number() over (partition by {{ same_fault }} order by line, value_id) = 1

),

found as (

    select
        value_id,
        manual,
        fault
    from doubted

),

-- Some coverages may have no use for a column, so only one that all lack is in doubt.
absent as (

    select
        filing,
        input,
        column_name
    from keys
    inner join valued using (value_id, source)
    inner join {{ ref('onlevel', 'int_manual_coverages') }} using (class_id)
    left join found using (value_id, manual)
    group by all
    having min(is_absent) and count(fault) = 0

)

select
    {{ onlevel.finding_of(
        'level_not_in_manual',
        """{case when absent_column is not null then 'There is no column ' || lookup_name || ', which rating_factors names, or
        it is blank. Add it, or mend the name.' else cast(sum(row_count) as string) || ' row(s) have a value of ' || lookup_name
        || ' that the manual lacks: ' || """ ~ onlevel.first_few('cell') ~ """ || '. Add the level to rating_factors,
        widen a band, or mend the rows.' end}""", input='input', line='min(line)', record=at.record
    ) }}
from faults
where fault = 'level_not_in_manual'
group by filing, segment, coverage, input, lookup_name, absent_column
union all
select
    {{ onlevel.finding_of(
        'unknown_operand',
        '{lookup_name} is no earlier step or table{in_manual} for {coverage}, and {input} has no such column, or it is blank.
        Mend the name, or add it.', input="'rating_steps'", line='step_line', column="'operand'"
    ) }}
from firsts
where fault = 'not_a_number' and absent_column is not null
qualify row_number() over (partition by filing, step_line, lookup_name order by class_id, source) = 1
{% for rule, condition, text in [
    ('not_a_number', 'absent_column is null',
        'A step reads {lookup_name}, and "{cell}" is not a number. Give 0 where it is nothing.'),
    ('no_group', 'true',
        'The variable {ungrouped} has no group for {ungrouped_value}{in_manual}. Add one to rating_groups, or mend the row.'),
    ('no_table_row', 'absent_column is null',
        'The table {lookup_name} has no row for {keys_given}{in_manual}. Add one, or mend the row.'),
    ('no_table_row', 'absent_column is not null',
        'The table {lookup_name} is keyed on {absent_column}{in_manual}, and there is no such column, or it is blank. Add it.
        If it holds only remarks, name it description in rating_tables.'),
    ('table_tie', 'true',
        "Two rows of the table {lookup_name} fit {keys_given} with as many keys{in_manual}{', on lines ' || table_line || ' and '
        || other_line}. Add a row that has all those keys."),
    ('beyond_table', 'true',
        'The table {lookup_name} does not reach {keys_given}{in_manual}, and is not extended. Add a row there, or steps for the
        amount beyond its end.'),
] %}
    union all
    select {{ onlevel.finding_of(rule, text ~ more, **at) }}
    from firsts
    where fault = '{{ rule }}' and {{ condition }}
{% endfor %}
union all
select
    {{ onlevel.finding_of(
        'default_row_used',
        '{sum(row_count)} row(s) take a row of the table {lookup_name} that leaves a key open{in_manual}: {'
        ~ onlevel.first_few("replace(keys_given, ',', ' ')") ~ '}.', input='input', line='min(line)', record=at.record
    ) }}
from faults
where fault is null
group by filing, segment, coverage, input, lookup_name, in_manual
union all
select
    {{ onlevel.finding_of(
        'column_absent',
        'There is no column {column_name}, or it is blank, so every row is taken to have no value for it. Add it, or mend the
        name in the manual.', input='input'
    ) }}
from absent
