-- Faults in rating_factors and in the cells of the book, and a manual and a book that do not meet.
{{ config(materialized='ephemeral') }}
{% set of_manual = {'input': "'rating_factors'", 'line': 'line', 'record': 'record'} %}
{% set of_rows = {'input': 'input', 'line': 'min(line)', 'record': "concat_ws(' ', segment, coverage)"} %}
with

manual as (

    select
        *,
        table_name as variable,
        row_key as level_key,
        coalesce(at_least, below) is not null as is_band
    from {{ ref('onlevel', 'int_table_rows') }}
    inner join {{ ref('onlevel', 'int_manual_coverages') }} using (class_id)
    where input = 'rating_factors' and manual = 'present'

),

priced as (

    select distinct
        lower(filing) as filing,
        lower(segment) as segment,
        lower(coverage) as coverage
    from {{ ref('onlevel', 'int_row_premiums') }}

),

codes as (

    select
        tallies.*,
        tallies.input = 'class_experience' and priced.coverage is not null as gives_premium
    from {{ ref('onlevel', 'int_class_codes') }} as tallies
    left join priced
        on
            lower(tallies.filing) = priced.filing and lower(tallies.segment) = priced.segment
            and lower(tallies.coverage) = priced.coverage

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

-- The rows of the other inputs may name a coverage, or leave it to the book.
placed as (

    {% for input in ['rating_steps', 'rating_tables', 'rating_groups'] %}
        select
            '{{ input }}' as input,
            filing,
            segment,
            coverage,
            line
        from {{ ref('onlevel', 'stg_' ~ input) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

unplaced as (

    select placed.* from placed
    anti join {{ ref('onlevel', 'int_manual_coverages') }} as coverages
        on
            placed.filing = coverages.filing and placed.segment in ('*', coverages.segment)
            and placed.coverage in ('*', coverages.coverage)

)

select * from worded
union all
select
    {{ onlevel.finding_of(
        'table_unused',
        'The segment {segment} and coverage {coverage} fit no coverage of the book, so {count(*)} row(s) have no effect. Check
        the codes, and that in_force has such policies and rating_steps has steps for them.', input='input', line='min(line)'
    ) }}
from unplaced
group by filing, input, segment, coverage
union all
select
    {{ onlevel.finding_of(
        'bad_step', 'A policy step is for the whole policy, and cannot name the coverage {coverage}. Put * there.',
        input="'rating_steps'", line='line', column="'coverage'"
    ) }}
from {{ ref('onlevel', 'stg_rating_steps') }}
where scope = 'policy' and coverage != '*'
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
union all
select
    {{ onlevel.finding_of(
        'blank_cell',
        'The relativity of {variable} {level} is blank. Fill it in, or leave every level blank to try a new variable.',
        column="'relativity'", **of_manual
    ) }}
from manual
qualify value_text is null and count(value_text) over (partition by class_id, slot) > 0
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
    ('no_manual', 'count(class_id) = 0 and not max(gives_premium)',
        'has no rows in rating_factors or rating_steps, so {sum(row_count)} row(s) cannot be rated. Add its manual, or mend the codes.'),
    ('blank_cell', "input = 'class_experience' and sum(year_count) between 1 and sum(row_count) - 1",
        'has a year in some rows and none in others. Give it in all, or in none.'),
    ('out_of_range', "input = 'in_force' and sum(negative_count) > 0",
        'has {sum(negative_count)} row(s) of negative exposure. Give each policy as it now stands.'),
] %}
    union all
    {% set line = 'min(undated_line)' if rule == 'blank_cell' else 'min(line)' %}
    select {{ onlevel.finding_of(rule, '{segment} {coverage} ' ~ words, **dict(of_rows, line=line)) }}
    from codes
    group by filing, segment, coverage, input
    having {{ condition }}
{% endfor %}
union all
select
    {{ onlevel.finding_of(
        'no_manual',
        'There is no class plan for {' ~ onlevel.first_few("segment || ' ' || coverage") ~ '}, for want of rating_factors or
        rating_steps. The rows give the indication only its premium and exposure.', input='input', severity='note'
    ) }}
from codes
where gives_premium and class_id is null
group by filing, input
