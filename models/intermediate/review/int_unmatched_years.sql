-- The claims that match no policy, by scenario and year, each capped as in the indication, and the excess load that
-- the other claims would give.
{% set place = 'filing, scenario, segment, coverage' %}
with

caps as (

    select
        filing,
        scenario,
        segment,
        coverage,
        claim_cap
    from {{ ref('onlevel', 'int_choices') }}

),

diagonal as (

    select * from {{ ref('onlevel', 'int_triangle_cells') }}
    where is_latest and is_from_records and measure = 'loss'

),

-- A summary of losses need not hold these claims, nor hold them capped.
recorded as (

    select
        filing,
        segment,
        coverage,
        year,
        true as is_in_indication
    from {{ ref('onlevel', 'int_experience') }}
    semi join diagonal using (filing, segment, coverage, year)
    where summary_loss is null and summary_paid is null

),

years as (

    select
        {{ place }},
        year,
        is_in_indication,
        {% for amount, name in [('loss', 'reported_loss'), ('paid_loss', 'paid_loss')] %}
            cast(sum(least(cast({{ amount }} as decimal(24, 6)), cast(claim_cap as decimal(24, 6)))) as decimal(24, 2))
                as unmatched_{{ name }},
        {% endfor %}
        cast(sum(claim_count) as decimal(24, 2)) as unmatched_reported_count,
        cast(sum(loss) as decimal(24, 2)) as unmatched_whole_loss
    from {{ ref('onlevel', 'int_unmatched_claims') }}
    inner join caps using (filing, segment, coverage)
    left join recorded using (filing, segment, coverage, year)
    group by all

),

derived as (

    select * from {{ ref('onlevel', 'selections') }}
    where name = 'excess_loss_factor' and basis = 'indicated'

),

loads as (

    select
        {{ place }},
        {{ onlevel.from_double(
            'sum(cast(uncapped_loss - coalesce(unmatched_whole_loss, 0) as double) * coalesce(uncapped_development_factor, 1))'
            ~ ' / nullif(sum(cast(capped_loss - coalesce(unmatched_reported_loss, 0) as double)'
            ~ ' * coalesce(capped_development_factor, 1)), 0)', 4
        ) }} as matched_excess_factor
    from {{ ref('onlevel', 'excess_loss') }}
    semi join derived using ({{ place }})
    left join years using ({{ place }}, year)
    where not is_total and excess_year_excluded is null
    group by {{ place }}

)

select *
from years
left join loads using ({{ place }})
