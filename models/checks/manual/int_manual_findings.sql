-- Faults in the manual, and in the rows that it rates.
{{ config(materialized='ephemeral') }}
{% set of_manual = {'input': "'rating_factors'", 'line': 'line', 'record': 'record'} %}
{% set of_rows = {'input': 'input', 'line': 'min(line)', 'record': "concat_ws(' ', segment, coverage)"} %}
with

manual as (

    select * from {{ ref('onlevel', 'int_manual_levels') }}

),

codes as (

    select * from {{ ref('onlevel', 'int_class_codes') }}

),

faults as (

    select
        input,
        filing,
        line,
        concat_ws(' ', segment, coverage) as record,
        row_count,
        nullif(split_part(fault, chr(31), 1), '') as column_name,
        split_part(fault, chr(31), 2) as rule,
        split_part(fault, chr(31), 3) as cell,
        nullif(split_part(fault, chr(31), 4), '') as detail
    from codes
    where fault is not null

),

worded as (

    {{ onlevel.worded_faults('faults') }}

),

bands as (

    select
        *,
        lag(level) over rising as level_before,
        lag(below) over rising as end_before
    from manual
    where is_band
    window rising as (partition by class_id, slot order by at_least nulls first, below nulls last, line)

),

variables as (

    select distinct
        class_id,
        slot,
        filing,
        segment,
        coverage,
        variable
    from manual

),

unrated as (

    select
        *,
        case source when 1 then 'class_experience' when 2 then 'in_force' else 'policy_transactions' end as input,
        count(cell) over (partition by class_id, source, slot) = 0 as is_absent
    from {{ ref('onlevel', 'int_class_values') }}
    inner join variables using (class_id, slot)
    qualify level_id is null

)

select * from worded
union all
select
    {{ onlevel.finding_of(
        'level_not_in_manual',
        """{case when is_absent then 'There is no column ' || variable || ', which rating_factors names, or it is blank.
        Add it, or mend the name.' else cast(sum(row_count) as string) || ' row(s) have a value of ' || variable || ' that the
        manual lacks: ' || """ ~ onlevel.first_few("coalesce(cell, '(blank)')") ~ """ || '. Add the level to rating_factors,
        widen a band, or mend the rows.' end}""", **of_rows
    ) }}
from unrated
group by filing, segment, coverage, input, variable, is_absent
union all
select
    {{ onlevel.finding_of(
        'level_not_in_manual', '{variable} cannot be the heading of a column. Give it a name with letters.', **of_manual
    ) }}
from manual
where slot is null
union all
select
    {{ onlevel.finding_of(
        'duplicate_key', '{record} is the same level as an earlier row, but for its spelling. Keep one.', **of_manual
    ) }}
from manual
qualify
    row_number() over (partition by class_id, slot, level_key order by line) > 1
    and count(*) over (partition by class_id, record) = 1
{% for rule, condition, words in [
    ('bands_overlap', 'at_least >= below', 'ends where it starts, or before. Mend at_least and below.'),
    ('bands_overlap', 'level_before is not null and not coalesce(at_least >= end_before, false)',
        'overlaps {level_before}. Let each band start where the last one ends.'),
    ('bands_leave_gap', 'at_least > end_before',
        'starts above the end of {level_before}, so the numbers between have no rate. A band holds its at_least, and
        not its below.'),
] %}
    union all
    select {{ onlevel.finding_of(rule, 'The band {level} of {variable} ' ~ words, **of_manual) }}
    from bands
    where {{ condition }}
{% endfor %}
{% for rule, condition, words in [
    ('no_manual', 'count(class_id) = 0',
        'has no rows in rating_factors, so {sum(row_count)} row(s) cannot be rated. Add its manual, or mend the codes.'),
    ('blank_cell', "input = 'class_experience' and sum(year_count) between 1 and sum(row_count) - 1",
        'has a year in some rows and none in others. Give it in all, or in none.'),
    ('out_of_range', "input = 'in_force' and sum(negative_count) > 0",
        'has {sum(negative_count)} row(s) of negative exposure. Give each policy as it now stands.'),
] %}
    union all
    select {{ onlevel.finding_of(rule, '{segment} {coverage} ' ~ words, **of_rows) }}
    from codes
    group by filing, segment, coverage, input
    having {{ condition }}
{% endfor %}
