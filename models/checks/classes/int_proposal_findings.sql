-- Rows of a proposed manual that do nothing or more than they show, and values that miss every band.
{{ onlevel.gathered_in_findings() }}
with

coverages as (

    select
        class_id,
        filing
    from {{ ref('onlevel', 'int_manual_coverages') }}

),

entries as (

    select * from {{ ref('onlevel', 'int_class_entries') }}
    inner join coverages using (class_id)

),

used as (

    {% for line in ['proposed_line', 'proposed_other_line'] %}
        select
            filing,
            {{ line }} as line
        from entries
        where proposed_row_id > 0
        {% if loop.first %}union all{% endif %}
    {% endfor %}

),

-- The new rows of the tables that the present manual has too.
added as (

    select * from {{ ref('onlevel', 'int_table_rows') }}
    inner join coverages using (class_id)
    semi join entries using (class_id, slot)
    where input = 'rating_tables'
    qualify
        min(manual) over (partition by class_id, slot) = 'present'
        and min(manual) over (partition by class_id, slot, row_key) = 'proposed'

),

banded as (

    select * from {{ ref('onlevel', 'int_rating_groups') }}
    where is_band

),

thinned as (

    select
        class_id,
        variable_slot,
        true as has_lost_band
    from banded
    group by class_id, variable_slot, lower(level)
    having
        count(case when manual = 'proposed' then 1 end)
        between 1 and count(case when manual = 'present' then 1 end) - 1

),

keys as (

    select
        *,
        min(takes_rest) over (partition by value_id, variable_slot) as always_takes_rest
    from {{ ref('onlevel', 'int_class_keys') }}
    semi join banded using (class_id, manual, variable_slot)

),

names as (

    select
        variable_slot,
        min(variable) as variable,
        filing
    from banded
    inner join coverages using (class_id)
    group by all

),

missed as (

    select distinct
        filing,
        variable,
        group_level,
        book_cell,
        book_number is null as is_text
    from keys
    inner join coverages using (class_id)
    inner join names using (filing, variable_slot)
    left join thinned using (class_id, variable_slot)
    where
        takes_rest and book_cell is not null
        and (book_number is null or (manual = 'proposed' and has_lost_band and not always_takes_rest))

)

select
    {{ onlevel.finding_of(
        'proposed_row_unused',
        'No policy takes the proposed row(s) {' ~ onlevel.first_few("replace(level, ',', ' ')") ~ '} of the table
        {table_name}, and they replace no present row. If they are to change one, give them its keys exactly.',
        input="'rating_tables'", line='min(line)'
    ) }}
from added
anti join used using (filing, line)
group by filing, table_name
union all
select
    {{ onlevel.finding_of(
        'band_missed',
        'These values are in no band of {variable}, and take {group_level}: {'
        ~ onlevel.first_few("replace(book_cell, ',', ' ')") ~ "}. {case when is_text
        then 'They are not numbers. Mend them, or give each a row with that code.'
        else 'The present manual has a band for them. A proposed band replaces every band of its level, so repeat the others.'
        end}", input="'rating_groups'"
    ) }}
from missed
group by filing, variable, group_level, is_text
union all
select
    {{ onlevel.finding_of(
        'levels_regrouped',
        'The proposed manual moves policies to other rows of a table: {'
        ~ onlevel.first_few("replace(present_level || ' to ' || proposed_level, ',', ' ')") ~ '}. The exhibit
        proposed_manual keeps them under their present levels, and manual_tables has every proposed row.',
        input="'rating_tables'"
    ) }}
from entries
where level_id is not null and lower(present_level) != lower(proposed_level)
group by filing
