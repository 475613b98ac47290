-- What each of those values gives in each manual: a row of a table and its value, the number in a column, or
-- a level to show the change by. `fault` names the rule that it breaks.
{% set match = 'value_id, manual' %}
{% set tag = onlevel.key_tag('variable_slot') %}
with

keys as (

    select * from {{ ref('onlevel', 'int_class_keys') }}

),

table_rows as (

    select * from {{ ref('onlevel', 'int_table_rows') }}

),

factors as (

    select
        *,
        coalesce(at_least, below) is not null as is_band,
        {{ onlevel.table_key('row_key', onlevel.cell_number('row_key')) }} as number_key
    from table_rows
    where input = 'rating_factors'

),

-- A column that is missing, or wholly blank, is a mistake even if the manual rates blanks.
factor_keys as (

    select
        *,
        coalesce({{ onlevel.level_key('cell') }}, case when not is_absent then '(blank)' end) as level_key,
        {{ onlevel.table_key('cell', 'number') }} as number_key
    from keys
    where kind = 'rating_factors'

),

-- The level of that name, else the band that holds it, else that number written in another way, as $1,000.
factor_rows as (

    select
        factor_keys.value_id,
        factor_keys.class_id,
        factor_keys.manual,
        coalesce(max(coded.row_id), max(banded.row_id), max(named.row_id), max(equal.row_id)) as row_id
    from factor_keys
    {% for alias, condition in [
        ('coded', 'not coded.is_band and factor_keys.level_key = coded.row_key'),
        ('banded', 'banded.is_band and factor_keys.number >= coalesce(banded.at_least, factor_keys.number)'
            ~ ' and factor_keys.number < coalesce(banded.below, factor_keys.number + 1)'),
        ('named', 'named.is_band and factor_keys.number is null and factor_keys.level_key = named.row_key'),
        ('equal', 'not equal.is_band and factor_keys.number_key = equal.number_key'),
    ] %}
        left join factors as {{ alias }}
            on
                factor_keys.class_id = {{ alias }}.class_id and factor_keys.manual = {{ alias }}.manual
                and factor_keys.slot = {{ alias }}.slot and {{ condition }}
    {% endfor %}
    group by all

),

patterns as (

    select distinct
        class_id,
        manual,
        slot,
        pattern,
        along_slot
    from table_rows
    where input = 'rating_tables'

),

-- A value's keys, as a row of each pattern would list them.
sought as (

    select
        {{ match }},
        class_id,
        slot,
        pattern,
        max(case when variable_slot = along_slot then number end) as sought_at,
        coalesce({{ onlevel.listing(
            'case when instr(pattern, ' ~ tag ~ ') > 0 then ' ~ tag ~ ' || coalesce('
            ~ onlevel.table_key('cell', 'number') ~ ", '(blank)') end"
        ) }}, '') as curve_key
    from keys
    inner join patterns using (class_id, manual, slot)
    group by {{ match }}, class_id, slot, pattern

),

-- The first and the last stretch of a curve run on, to catch what is beyond it.
stretches as (

    select
        *,
        (lag(along_at) over curve) is null as is_first,
        lead(along_at) over curve as next_at,
        lead(value) over curve as next_value,
        lead(line) over curve as next_line
    from table_rows
    where input = 'rating_tables'
    window curve as (partition by class_id, manual, slot, curve_key order by along_at nulls first)

),

fits as (

    select
        *,
        count(*) over (partition by {{ match }}, key_count) as tie_count,
        lead(line) over best as rival_line,
        along_at is not null and sought_at != along_at as is_between
    from sought
    inner join stretches using (class_id, manual, slot, pattern, curve_key)
    where
        along_at is null
        or (
            (is_first or sought_at >= along_at) and coalesce(sought_at < next_at, next_at is null)
            and sought_at is not null
        )
    window best as (partition by {{ match }} order by key_count desc, row_id asc)
    qualify row_number() over best = 1

),

table_values as (

    select
        {{ match }},
        row_id,
        tie_count,
        is_between,
        case when tie_count > 1 then rival_line when is_between then next_line end as other_line,
        cast(case
            when not is_between then cast(value as decimal(24, 12))
            when sought_at > along_at then cast(value as decimal(24, 12)) + {{ onlevel.decimal_of_units(
                onlevel.wide_quotient(
                    'cast(next_value - value as double) * cast(sought_at - along_at as double) * 1e10',
                    onlevel.units('next_value - value') ~ ' * ' ~ onlevel.big_integer(onlevel.whole_quotient(
                        onlevel.units('sought_at - along_at'), '100'
                    )),
                    onlevel.big_integer(onlevel.whole_quotient(onlevel.units('next_at - along_at'), '100'))
                )
            ) }}
        end as decimal(24, 12)) as found_value
    from fits

),

found as (

    select
        {{ match }},
        row_id,
        1 as tie_count,
        false as is_between,
        null as other_line,
        cast(value as decimal(24, 12)) as found_value
    from factor_rows
    inner join factors using (class_id, manual, row_id)
    union all
    select * from table_values

),

sought_values as (

    select
        {{ match }},
        class_id,
        slot,
        kind,
        max(lacks_group) as lacks_group,
        max(cell) as cell,
        cast(max(number) as decimal(24, 12)) as number
    from keys
    group by all

)

select
    {{ match }},
    class_id,
    slot,
    kind,
    row_id,
    other_line,
    case when kind = 'impact' then cell end as label,
    case when kind = 'column' then number else found_value end as value,
    case
        when lacks_group then 'no_group'
        when kind = 'impact' then null
        when kind = 'column' then case when number is null then 'not_a_number' end
        when row_id is null then case kind when 'rating_factors' then 'level_not_in_manual' else 'no_table_row' end
        when tie_count > 1 then 'table_tie'
        when is_between and found_value is null then 'beyond_table'
    end as fault
from sought_values
left join found using ({{ match }})
