-- A heap of -1, 0, 999 or the like, far from a banded column's other numbers, which its end band rates as real.
{{ onlevel.gathered_in_findings() }}
{{ config(meta={'needs': 'int_manual_coverages'}) }}
{% set column = 'class_id, source, slot, manual, variable_slot' %}
{% set lowest = 'case when max(zero_rows) > 0 and not max(number = 0) then least(min(low), 0) else min(low) end' %}
{% set person = '(.*(driv|insured|owner|holder|operator).*)?age' %}
with

bands as (

    {% for model in ['int_table_rows', 'int_rating_groups'] %}
        select
            class_id,
            manual,
            {{ 'slot as ' if loop.first }}variable_slot,
            {{ 'false' if loop.first else 'true' }} as is_made,
            {{ 'row_id' if loop.first else 'cast(null as bigint) as row_id' }},
            level,
            at_least,
            below
        from {{ ref('onlevel', model) }}
        where coalesce(at_least, below) is not null
        {% if loop.first %}union all{% endif %}
    {% endfor %}

),

numbers as (

    select
        {{ column }},
        column_slot,
        is_made,
        value_id,
        group_level,
        line,
        row_count,
        cast(value_exposure as double) as exposure,
        cast(book_number as double) as number,
        book_number in (0, -1, -9, 1900)
        or {{ onlevel.matches(onlevel.shown('abs(book_number)'), '(99+[789]?|888+)([.]9+)?') }} as is_stock
    from {{ ref('onlevel', 'int_class_keys') }}
    inner join {{ ref('onlevel', 'int_class_values') }} using (value_id, class_id, source, slot)
    semi join bands using (class_id, manual, variable_slot, is_made)
    where book_number is not null

),

-- A number that the manual lists as a code has no band.
heaps as (

    select
        {% for name in column.split(', ') + ['column_slot', 'number'] %}
            numbers.{{ name }},
        {% endfor %}
        bands.level,
        cast(bands.at_least as double) as at_least,
        cast(bands.below as double) as below,
        min(numbers.line) as line,
        sum(numbers.row_count) as heap_rows,
        sum(numbers.exposure) as heap_exposure
    from numbers
    inner join {{ ref('onlevel', 'int_class_matches') }} as matches
        on numbers.value_id = matches.value_id and numbers.manual = matches.manual
    inner join bands
        on
            numbers.class_id = bands.class_id and numbers.manual = bands.manual
            and numbers.variable_slot = bands.variable_slot and numbers.is_made = bands.is_made
    where
        numbers.is_stock
        and case when bands.is_made then numbers.group_level = bands.level else matches.row_id = bands.row_id end
        and numbers.number >= coalesce(bands.at_least, numbers.number)
        and numbers.number < coalesce(bands.below, numbers.number + 1)
    group by all

),

ranked as (

    select
        *,
        sum(case when is_stock then 0 else row_count end) over (partition by {{ column }} order by number)
            as rows_so_far,
        sum(case when is_stock then 0 else row_count end) over (partition by {{ column }}) as plain_rows
    from numbers
    semi join heaps using ({{ column }})

),

-- The other numbers, but for one row in 200 at each end. `unit` is the round number that they are all multiples of.
bodies as (

    select
        {{ column }},
        coalesce(min(case when not is_stock and rows_so_far > 0.005 * plain_rows then number end), 0) as low,
        coalesce(min(case when not is_stock and rows_so_far >= 0.995 * plain_rows then number end), 0) as high,
        sum(case when not is_stock then number * row_count end) / nullif(max(plain_rows), 0) as mean,
        case
            {% for unit in [1000, 100, 50, 25, 12, 10, 5] %}
                when min(is_stock or number % {{ unit }} = 0) then {{ unit }}
            {% endfor %}
            else 1
        end as unit,
        coalesce(avg(case when not is_stock then cast(number % 10 = 9 as int) end) > 0.6, false) as ends_in_nines,
        coalesce(sum(case when number = 0 then row_count end), 0) as zero_rows,
        sum(row_count) as all_rows,
        sum(exposure) as all_exposure
    from ranked
    group by {{ column }}

),

outside as (

    select
        *,
        case when number < low then low else high end as edge
    from heaps
    inner join bodies using ({{ column }})
    where number < low or number > high

),

-- A long tail has other numbers out there too.
strays as (

    select
        {% for name in column.split(', ') + ['number'] %}
            outside.{{ name }},
        {% endfor %}
        sum(ranked.row_count) as stray_rows
    from outside
    inner join ranked
        on
            not ranked.is_stock
            {% for name in column.split(', ') %}
                and outside.{{ name }} = ranked.{{ name }}
            {% endfor %}
    where (ranked.number - (outside.number + outside.edge) / 2) * (outside.number - outside.edge) > 0
    group by all

),

names as (

    select
        slot as column_slot,
        min(variable_name) as variable_name
    from {{ ref('onlevel', 'stg_variables') }}
    group by slot

),

judged as (

    select
        *,
        heap_exposure / nullif(all_exposure, 0) as share,
        -- A deductible of 0 is one step below 250, but no driver is aged 0.
        low >= 0.15 * mean and low >= 10 and (
            (low >= 10 * unit and unit < 25)
            or ({{ onlevel.matches('lower(variable_name)', person) }} and low >= 14 and high < 120)
        ) as is_far_from_zero
    from outside
    left join strays using ({{ column }}, number)
    inner join names using (column_slot)

),

placeholders as (

    select * from judged
    where
        heap_rows > 3 * coalesce(stray_rows, 0) and (share >= 0.02 or (heap_rows >= 3 and share >= 0.001))
        and case
            when number = 0 then is_far_from_zero
            -- A car of next year's model is aged -1, but there are more aged 0.
            when number = -1 then low >= 10 or heap_rows > zero_rows or 2 * zero_rows > all_rows
            when number = 1900 then low >= 1930
            when number > 0 and number < low then number < low / 1.5
            else abs(number - edge) >= 3 and not (ends_in_nines and number < 3 * high)
        end
        -- A band that is made for the placeholder shows that the manual knows of it.
        and coalesce(abs(case when number < low then below else at_least end - number) >= abs(number - edge) / 4, true)
        and not coalesce(number < 0 and below <= 0, false)
        and not {{ onlevel.matches('lower(level)', '.*(unknown|missing|not known|no hit|no score|n/a).*') }}

),

-- Several tables, and both manuals, may read one column.
once as (

    select * from placeholders
    qualify dense_rank() over (partition by class_id, source, column_slot order by manual, slot, variable_slot) = 1

)

select
    {{ onlevel.finding_of(
        'placeholder_in_band',
        '{segment} {coverage}: {sum(heap_rows)} row(s), with {' ~ onlevel.percent('sum(share)') ~ '} of the exposure, have
        {variable_name} of {' ~ onlevel.listing(onlevel.shown('number')) ~ '}, far from the usual {' ~ onlevel.shown(lowest)
        ~ '} to {' ~ onlevel.shown('max(high)') ~ '}. They are rated as {' ~ onlevel.listing('level') ~ '}. If that stands for
        unknown, give it a level of its own in the manual, or mend the rows. If it is real, give it a band of its own.',
        input="case source when 1 then 'class_experience' when 2 then 'in_force' else 'policy_transactions' end",
        line='min(line)', record="concat_ws(' ', segment, coverage)", column='variable_name'
    ) }}
from once
inner join {{ ref('onlevel', 'int_manual_coverages') }} using (class_id)
group by filing, segment, coverage, source, variable_name
