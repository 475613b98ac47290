-- Each territory's deviation, its coverage's target, and the limit that holds it, if any.
-- The book's premium rises with the off-balance factor. So a territory is at its cap if, at the
-- factor that just brings it there, the book has not passed its target; and likewise at its floor.
{% set coverage = 'filing, scenario, segment, coverage' %}
with

selections as (

    select * from {{ ref('onlevel', 'selections') }}

),

assumptions as (

    select
        {{ coverage }},
        {{ onlevel.selected(['selected_rate_change', 'territory_change_cap', 'territory_change_floor']) }}
    from selections
    group by all

),

selected_deviations as (

    select
        {{ coverage }},
        territory,
        cast(value as decimal(24, 6)) as selected_deviation
    from selections
    where name = 'selected_deviation'

),

territories as (

    select
        {{ coverage }},
        territory,
        deviations.written_exposure,
        deviations.unit_places,
        deviations.base_premium,
        deviations.average_premium as current_average_premium,
        deviations.indicated_deviation,
        selected_deviation,
        greatest(coalesce(selected_deviation, deviations.indicated_deviation, 0), -1) as deviation,
        coalesce(selected_rate_change, indications.credibility_weighted_change) as target_change,
        territory_change_cap,
        territory_change_floor,
        {{ onlevel.product(['deviations.average_premium', 'deviations.written_exposure'], 2) }} as current_premium
    from {{ ref('onlevel', 'territory_deviation') }} as deviations
    left join assumptions using ({{ coverage }})
    left join {{ ref('onlevel', 'indications') }} as indications using ({{ coverage }})
    left join selected_deviations using ({{ coverage }}, territory)
    where not deviations.is_total

),

-- Premium over target at each factor. A quotient only places the limits, so a double will do.
reaches as (

    select
        {{ coverage }},
        own.territory,
        {% for limit in ['cap', 'floor'] %}
            sum(cast(others.current_premium as double) * (
                {{ onlevel.within_limits(
                    'cast(1 + own.territory_change_' ~ limit ~ ' as double) * cast(1 + others.deviation as double)'
                    ~ ' / nullif(cast(1 + own.deviation as double), 0) - 1',
                    'own.territory_change_floor', 'own.territory_change_cap'
                ) }} - cast(own.target_change as double)
            )) / nullif(sum(cast(others.current_premium as double)), 0) as excess_at_{{ limit }},
        {% endfor %}
        count(*) as territory_count
    from territories as own
    inner join territories as others using ({{ coverage }})
    where coalesce(own.territory_change_cap, own.territory_change_floor) is not null
    group by all

)

select
    *,
    case
        when deviation = -1 then case when territory_change_floor is not null then 'floor' end
        when territory_change_cap is not null and excess_at_cap <= 1e-12 then 'cap'
        when territory_change_floor is not null and excess_at_floor >= -1e-12 then 'floor'
    end as held_at
from territories
left join reaches using ({{ coverage }}, territory)
where target_change is not null
