-- The effects of a comparison are the whole of the difference between its two indications.
with

indications as (

    select * from {{ ref('onlevel', 'indications') }}

),

sums as (

    select
        filing,
        scenario,
        from_filing,
        from_scenario,
        segment,
        coverage,
        sum(effect) as effects
    from {{ ref('onlevel', 'change_attribution') }}
    group by all

)

select sums.*
from sums
inner join indications as later using (filing, scenario, segment, coverage)
inner join indications as earlier
    on
        sums.from_filing = earlier.filing
        and sums.from_scenario = earlier.scenario
        and lower(sums.segment) = lower(earlier.segment)
        and lower(sums.coverage) = lower(earlier.coverage)
where sums.effects is distinct from later.credibility_weighted_change - earlier.credibility_weighted_change
