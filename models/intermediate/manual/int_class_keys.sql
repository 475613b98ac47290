-- Each key of each of those values, in each manual: the book's own cell, or the level of its group. A code
-- comes before a band, and a band before the group that takes the rest.
with

groups as (

    select * from {{ ref('onlevel', 'int_rating_groups') }}

),

cells as (

    select
        value_id,
        class_id,
        source,
        slot,
        manual,
        kind,
        variable_slot,
        column_slot,
        is_made,
        case
            when column_slot is not null
                then {{ onlevel.plain_code(onlevel.tidy('split_part(typed, chr(31), place)')) }}
        end as book_cell
    from {{ ref('onlevel', 'int_class_values') }}
    inner join {{ ref('onlevel', 'int_rating_lookups') }} using (class_id, slot)
    where is_in_book or not is_for_book

),

numbers as (

    select
        *,
        {{ onlevel.cell_number('book_cell') }} as book_number
    from cells

),

grouped as (

    select
        numbers.value_id,
        numbers.manual,
        numbers.variable_slot,
        coalesce(min(coded.level), min(banded.level), min(rest.level)) as group_level,
        coalesce(min(coded.level), min(banded.level)) is null and min(rest.level) is not null as takes_rest
    from numbers
    {% for alias, condition in [
        ('coded', 'coded.code_key = coalesce(' ~ onlevel.table_key('numbers.book_cell', 'numbers.book_number') ~ ", '(blank)')"),
        ('banded', 'banded.is_band and numbers.book_number >= coalesce(banded.at_least, numbers.book_number)'
            ~ ' and numbers.book_number < coalesce(banded.below, numbers.book_number + 1)'),
        ('rest', 'rest.code_key is null and not rest.is_band'),
    ] %}
        left join groups as {{ alias }}
            on
                numbers.class_id = {{ alias }}.class_id and numbers.manual = {{ alias }}.manual
                and numbers.variable_slot = {{ alias }}.variable_slot and {{ condition }}
    {% endfor %}
    where numbers.is_made
    group by all

),

levelled as (

    select
        *,
        case when is_made then group_level else book_cell end as cell,
        case when is_made then {{ onlevel.cell_number('group_level') }} else book_number end as number,
        is_made and group_level is null as lacks_group,
        count(book_cell) over (partition by class_id, source, slot, manual, variable_slot) = 0 as is_absent
    from numbers
    left join grouped using (value_id, manual, variable_slot)

)

select * from levelled
