-- Tables and groups that contradict themselves, are typed as no factor is, or are never read.
{{ config(meta={'needs': 'int_manual_coverages'}) }}
{% set of_groups = {'input': "'rating_groups'", 'line': 'line'} %}
{% set variable = 'class_id, manual, variable_slot' %}
with

coverages as (

    select * from {{ ref('onlevel', 'int_class_coverages') }}

),

uses as (

    select
        class_id,
        manual,
        slot,
        max(is_multiplied and operation = 'multiply') as is_factor
    from {{ ref('onlevel', 'int_step_roles') }}
    where kind = 'table'
    group by all

),

table_rows as (

    select * from {{ ref('onlevel', 'int_table_rows') }}
    inner join coverages using (class_id)
    left join uses using (class_id, manual, slot)

),

cells as (

    select
        *,
        max(is_key and variable_slot = named_slot) over (partition by class_id, manual, row_id) as names_a_key
    from {{ ref('onlevel', 'int_table_cells') }}
    inner join {{ ref('onlevel', 'int_manual_coverages') }} using (class_id)

),

groups as (

    select
        *,
        first_value(lower(level)) over same_code as first_level,
        first_value(line) over same_code as first_line,
        min(column_slot) over (partition by {{ variable }}) as first_column,
        lag(level) over rising as level_before,
        lag(below) over rising as end_before
    from {{ ref('onlevel', 'int_rating_groups') }}
    inner join {{ ref('onlevel', 'int_manual_coverages') }} using (class_id)
    window
        same_code as (partition by {{ variable }}, is_band, code_key order by line, level),
        rising as (partition by {{ variable }}, is_band order by at_least nulls first, below nulls last, line)

),

read_variables as (

    select distinct
        filing,
        variable_slot
    from {{ ref('onlevel', 'int_rating_lookups') }}
    inner join {{ ref('onlevel', 'int_manual_coverages') }} using (class_id)

)

select distinct
    {{ onlevel.finding_of(
        'table_tie', "The table {table_name} has {level} twice{' (first on line ' || line || ')'}. Keep one row.",
        input='input', line='repeated_line'
    ) }}
from table_rows
where is_repeated
union all
select distinct
    {{ onlevel.finding_of(
        'signed_relativity',
        '"{value_text}" would be multiplied in as a factor of {' ~ onlevel.shown('value') ~ '}. Write a surcharge of 40% as
        1.40. For an amount or a surcharge that is added, give it in rating_tables, with a step that adds it.',
        input='input', line='line', column="case when input = 'rating_factors' then 'relativity' else 'value' end"
    ) }}
from table_rows
where
    value is not null and (input = 'rating_factors' or is_factor)
    and (
        {{ onlevel.matches('value_text', '[-+(−–—].*') }}
        or (uses_base_rate and {{ onlevel.matches('value_text', '.*[$€£].*') }})
    )
union all
select
    {{ onlevel.finding_of(
        'two_meanings', '{min(table_name)} is a table, and a variable of rating_factors too. Rename one.',
        input="'rating_tables'", line="min(case when input = 'rating_tables' then line end)", column="'table_name'"
    ) }}
from table_rows
group by filing, class_id, table_key
having count(distinct input) > 1
union all
select
    {{ onlevel.finding_of(
        'too_large', 'The manual has {count(distinct table_key)} tables, and the limit is 100. Merge some.',
        input="'rating_tables'"
    ) }}
from table_rows
where input = 'rating_tables'
group by filing
having count(distinct table_key) > 100
union all
select
    {{ onlevel.finding_of(
        'table_unused',
        "No step reads {min(table_name)}{case when input = 'rating_factors' then ' for ' || min(coverage) end}, so it has no
        effect. Add a step for it to rating_steps, or delete it.", input='input', line='min(line)'
    ) }}
from table_rows
where slot is not null
group by filing, input, table_key, case when input = 'rating_factors' then class_id end
having count(is_factor) = 0
{% for condition, text in [
    ('interpolate is not null and not coalesce(names_a_key, false)',
        'is interpolated along {interpolate}, which is not one of its keys. Name the column that has its amounts.'),
    ('named_slot != along_slot and names_a_key', 'is interpolated along two keys. Choose one.'),
    ('variable_slot = along_slot and cell is not null and number is null',
        'is interpolated along a key whose value here, "{cell}", is no number. Mend it.'),
] %}
    union all
    select
        {{ onlevel.finding_of('bad_table', 'The table {table_name} ' ~ text, input="'rating_tables'", line='line') }}
    from cells
    where {{ condition }}
    qualify row_number() over (partition by filing, table_key order by line) = 1
{% endfor %}
{% for condition, text in [
    ('not is_band and lower(level) != first_level',
        "puts {coalesce(plain, 'every other value')} in {level}, and in another level too{' on line ' || first_line}. Keep one."),
    ('is_band and plain is not null', 'has a row with both a code and a band. Give each a row of its own.'),
    ('at_least >= below', 'has a band {level} that ends where it starts, or before. Mend at_least and below.'),
    ('is_band and level_before is not null and not coalesce(at_least >= end_before, false)',
        'has a band {level} that overlaps {level_before}. Let each band start where the last one ends.'),
    ('column_slot != first_column',
        'is made from two columns. Choose one, and mark the rows of the other with the manual that they belong to.'),
] %}
    union all
    select distinct {{ onlevel.finding_of('group_tie', 'The variable {variable} ' ~ text, **of_groups) }}
    from groups
    where {{ condition }}
{% endfor %}
union all
select
    {{ onlevel.finding_of(
        'table_unused', 'No table is keyed on the variable {min(variable)}, so its groups have no effect. Check its name.',
        input="'rating_groups'", line='min(line)'
    ) }}
from groups
anti join read_variables using (filing, variable_slot)
group by filing, variable_slot
