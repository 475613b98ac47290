-- The coverage's change, spread over its territories within the limits. One row for each
-- territory, and the total.
{% set coverage = 'filing, scenario, segment, coverage' %}
{% set parameters = 'target_change, territory_change_cap, territory_change_floor, off_balance_factor, unit_places' %}
{% set per_unit = onlevel.per_unit() %}
with

territories as (

    select
        *,
        case held_at
            when 'cap' then territory_change_cap when 'floor' then territory_change_floor
        end as held_change
    from {{ ref('onlevel', 'int_territory_limits') }}

),

books as (

    select
        {{ coverage }},
        {% for name, change, condition in [
            ('target_premium', 'target_change', 'true'),
            ('held_premium', 'held_change', 'held_at is not null'),
            ('free_premium', 'deviation', 'held_at is null'),
        ] %}
            cast(sum(case
                when {{ condition }} then {{ onlevel.product(['current_premium', '1 + ' ~ change]) }} else 0
            end) as decimal(35, 12)) as {{ name }},
        {% endfor %}
        max(target_change) as book_change
    from territories
    group by all

),

balanced as (

    select
        *,
        coalesce(
            {{ onlevel.off_balance_factor('target_premium', 'held_premium', 'free_premium') }}, 1 + book_change
        ) as off_balance_factor
    from territories
    inner join books using ({{ coverage }})

),

changes as (

    select
        *,
        coalesce(held_change, {{ onlevel.within_limits(
            'cast(round(' ~ onlevel.product(['off_balance_factor', '1 + deviation']) ~ ' - 1, 4) as decimal(24, 6))',
            'territory_change_floor', 'territory_change_cap'
        ) }}) as territory_change
    from balanced

),

proposed as (

    select
        *,
        {{ onlevel.product(['base_premium', '1 + territory_change'], per_unit) }} as proposed_base_premium,
        {{ onlevel.product(['current_average_premium', '1 + territory_change'], per_unit) }}
            as proposed_average_premium,
        {{ onlevel.product(['current_premium', '1 + territory_change'], 2) }} as proposed_premium
    from changes

),

with_totals as (

    select
        {{ coverage }},
        {{ parameters }},
        {{ onlevel.key_or_total('proposed.territory') }} as territory,
        grouping(proposed.territory) = 1 as is_total,
        {{ onlevel.untotalled(
            ['base_premium', 'proposed_base_premium', 'indicated_deviation', 'held_at'], ['proposed.territory']
        ) }},
        {% for name, value, weight, places in [
            ('current_average_premium', 'current_average_premium', 'written_exposure', per_unit),
            ('proposed_average_premium', 'proposed_average_premium', 'written_exposure', per_unit),
            ('deviation', 'deviation', 'current_premium', 6),
            ('rate_change', 'territory_change', 'current_premium', 4),
        ] %}
            case
                when grouping(proposed.territory) = 0 then max({{ value }})
                else {{ onlevel.weighted_mean('proposed.' ~ value, 'proposed.' ~ weight, places) }}
            end as {{ name }},
        {% endfor %}
        {{ onlevel.totalled(['written_exposure', 'current_premium', 'proposed_premium']) }}
    from proposed
    group by {{ coverage }}, {{ parameters }}, rollup(proposed.territory)

)

select {{ onlevel.described_columns() }}
from with_totals
