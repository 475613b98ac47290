-- The rows of rating_groups that apply to each coverage and manual. A band takes the place of one that has its
-- level or its bounds.
{% set variable = 'class_id, manual, variable_slot' %}
with

slotted as (

    select
        given.*,
        made.slot as variable_slot,
        source.slot as column_slot,
        nullif({{ onlevel.plain_code('given.code') }}, '*') as plain,
        coalesce(given.at_least, given.below) is not null as is_band
    from {{ ref('onlevel', 'stg_rating_groups') }} as given
    left join {{ ref('onlevel', 'stg_variables') }} as made
        on {{ onlevel.variable_key('given.variable') }} = made.variable_key
    left join {{ ref('onlevel', 'stg_variables') }} as source
        on {{ onlevel.variable_key(onlevel.plain_code('given.from_column')) }} = source.variable_key
    where given.level is not null

),

numbers as (

    select
        *,
        {{ onlevel.cell_number('plain') }} as number
    from slotted

),

fitting as (

    {{ onlevel.for_each_manual('numbers', [
        'line', 'variable', 'from_column', 'variable_slot', 'column_slot', 'level', 'plain', 'number', 'at_least', 'below',
        'is_band',
    ]) }}

),

keyed as (

    select
        *,
        {{ onlevel.table_key('plain', 'number') }} as code_key
    from fitting

)

select * from keyed
qualify
    precedence = max(precedence) over (partition by {{ variable }}, code_key, at_least, below)
    and (not is_band or precedence = max(precedence) over (partition by {{ variable }}, is_band, lower(level)))
