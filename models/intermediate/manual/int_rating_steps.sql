-- The steps of each coverage and manual, in order, with what each operand means. `slot` is that of a table or
-- a column, or the position of an earlier step. Steps of one shape have one program.
{% set steps = 'class_id, manual, scope' %}
{% set columns = ['scope', 'step', 'operation', 'operand', 'round_to', 'name', 'description', 'line'] %}
with

tables as (

    select
        class_id,
        manual,
        table_key,
        min(table_name) as table_name,
        max(slot) as table_slot,
        max(along_slot) is not null as is_interpolated
    from {{ ref('onlevel', 'int_table_rows') }}
    where slot is not null
    group by all

),

own as (

    select * from ({{ onlevel.for_each_manual(ref('onlevel', 'stg_rating_steps'), columns + ['coverage']) }}) as fitting
    where
        step is not null and operand is not null and (scope = 'coverage' or (scope = 'policy' and coverage = '*'))
        and operation in ('start', 'multiply', 'divide', 'add', 'subtract', 'at_least', 'at_most')
    qualify row_number() over (partition by {{ steps }}, step order by precedence desc, line asc) = 1

),

worded as (

    select
        *,
        cast(row_number() over (partition by {{ steps }} order by step) as int) as position,
        lower(regexp_extract(operand, '(?i)^(column|table|step) *:', 1)) as prefix,
        {{ onlevel.plain_code(onlevel.operand_word('operand')) }} as word,
        {{ onlevel.name_key(onlevel.operand_word('operand')) }} as word_key,
        {{ onlevel.name_key('name') }} as name_key,
        try_cast({{ onlevel.plain_number('operand') }} as decimal(24, 12)) as number
    from own

),

meanings as (

    select
        worded.*,
        tables.table_slot,
        tables.is_interpolated,
        variables.slot as word_slot,
        earlier.position as named_position,
        case
            when worded.word_key = 'baserate' then 'base_rate'
            when worded.word_key = 'exposure' and worded.scope = 'coverage' then 'exposure'
            when worded.word_key = 'coverages' then 'coverages'
        end as reserved
    from worded
    left join tables
        on worded.class_id = tables.class_id and worded.manual = tables.manual and worded.word_key = tables.table_key
    left join {{ ref('onlevel', 'stg_variables') }} as variables
        on {{ onlevel.variable_key('worded.word') }} = variables.variable_key
    left join worded as earlier
        on
            worded.class_id = earlier.class_id and worded.manual = earlier.manual and worded.scope = earlier.scope
            and worded.word_key = earlier.name_key and worded.position > earlier.position
    qualify row_number() over (
        partition by worded.class_id, worded.manual, worded.scope, worded.position order by earlier.position desc
    ) = 1

),

-- A word with several meanings is an error, and meanwhile takes the first.
resolved as (

    select
        *,
        case
            when number is not null then 'number'
            when named_position is not null and prefix in ('', 'step') then 'step'
            when table_slot is not null and prefix in ('', 'table') then 'table'
            when prefix in ('step', 'table') then 'unknown'
            when reserved = 'exposure' then reserved
            when reserved is not null and prefix = ''
                then case when (reserved = 'coverages') = (scope = 'policy') then reserved else 'unknown' end
            when word_slot is not null then 'column'
            else 'unknown'
        end as kind
    from meanings

),

without_steps as (

    select
        class_id,
        manuals.manual
    from {{ ref('onlevel', 'int_manual_coverages') }}
    cross join (values ('present'), ('proposed')) as manuals (manual)
    except
    select
        class_id,
        manual
    from own
    where scope = 'coverage'

),

defaults as (

    select
        class_id,
        manual,
        formula.place,
        formula.operation,
        formula.operand,
        formula.operand as kind,
        null as slot
    from without_steps
    cross join (
        values (0, 'start', 'base_rate'), (1001, 'add', 'policy_fee'), (1002, 'at_least', 'minimum_premium'),
        (1003, 'multiply', 'exposure')
    ) as formula (place, operation, operand)
    union all
    select distinct
        class_id,
        manual,
        slot as place,
        'multiply' as operation,
        table_name as operand,
        'table' as kind,
        slot
    from {{ ref('onlevel', 'int_table_rows') }}
    inner join without_steps using (class_id, manual)
    where input = 'rating_factors' and slot is not null

),

steps as (

    select
        class_id,
        manual,
        {{ columns | join(', ') }},
        position,
        kind,
        case kind when 'step' then named_position when 'table' then table_slot when 'column' then 2000 + word_slot end
            as slot,
        number,
        word,
        prefix,
        name_key,
        word_slot,
        table_slot,
        named_position,
        reserved,
        is_interpolated,
        false as is_default
    from resolved
    union all
    select
        class_id,
        manual,
        'coverage' as scope,
        cast(row_number() over (partition by class_id, manual order by place) as decimal(14, 2)) as step,
        operation,
        operand,
        {% for name in columns[4:] %}
            null as {{ name }},
        {% endfor %}
        cast(row_number() over (partition by class_id, manual order by place) as int) as position,
        kind,
        slot,
        {% for name in [
            'number', 'word', 'prefix', 'name_key', 'word_slot', 'table_slot', 'named_position', 'reserved',
            'is_interpolated',
        ] %}
            null as {{ name }},
        {% endfor %}
        true as is_default
    from defaults

),

programs as (

    select
        {{ steps }},
        max(position) as step_count,
        cast(dense_rank() over (order by scope, {{ onlevel.listing(
            "concat_ws(' ', cast(position as string), operation, kind, cast(slot as string), 'to', cast(round_to as string))"
        ) }}) as int) as program
    from steps
    group by {{ steps }}

)

select
    *,
    position = step_count as is_last
from steps
inner join programs using ({{ steps }})
