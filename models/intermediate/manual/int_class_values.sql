-- Each value that each variable takes, and its level: the one of that name, else the band that holds it.
{% set slots = onlevel.slots() %}
with

tallies as (

    select
        class_id,
        source,
        case
            {% for slot in slots %}
                when grouping(variable_{{ slot }}) = 0 then {{ slot }}
            {% endfor %}
        end as slot,
        coalesce({{ onlevel.numbered('variable', slots) }}, null) as typed,
        count(*) as row_count,
        min(line) as line
    from {{ ref('onlevel', 'int_class_given') }}
    group by {{ onlevel.each_level('class_id, source', slots, 'variable') }}  -- noqa: PRS

),

manual as (

    select * from {{ ref('onlevel', 'int_manual_levels') }}

),

tidied as (

    select
        *,
        {{ onlevel.plain_code(onlevel.tidy('typed')) }} as cell
    from tallies
    semi join manual using (class_id, slot)

),

keyed as (

    select
        *,
        -- A column that is missing, or wholly blank, is a mistake even if the manual rates blanks.
        coalesce(
            {{ onlevel.level_key('cell') }},
            case when count(cell) over (partition by class_id, source, slot) > 0 then '(blank)' end
        ) as level_key,
        try_cast({{ onlevel.plain_number('cell') }} as decimal(32, 10)) as number
    from tidied

)

select
    keyed.class_id,
    keyed.source,
    keyed.slot,
    keyed.typed,
    keyed.cell,
    keyed.row_count,
    keyed.line,
    coalesce(min(coded.level_id), min(banded.level_id), min(named.level_id)) as level_id
from keyed
{% for alias, condition in [('coded', 'not coded.is_band'), ('named', 'named.is_band and keyed.number is null')] %}
    left join manual as {{ alias }}
        on
            keyed.class_id = {{ alias }}.class_id and keyed.slot = {{ alias }}.slot
            and keyed.level_key = {{ alias }}.level_key and {{ condition }}
{% endfor %}
left join manual as banded
    on
        keyed.class_id = banded.class_id and keyed.slot = banded.slot and banded.is_band
        and keyed.number >= coalesce(banded.at_least, keyed.number)
        and keyed.number < coalesce(banded.below, keyed.number + 1)
group by all
