-- The pairs to compare: each scenario with its base, and those that the input lists.
with

scenarios as (

    select * from {{ ref('onlevel', 'int_scenarios') }}

),

pairs as (

    select
        filing,
        scenario,
        filing as from_filing,
        'base' as from_scenario
    from scenarios
    where scenario != 'base'
    union distinct
    select
        listed.filing,
        listed.scenario,
        earlier.filing as from_filing,
        earlier.scenario as from_scenario
    from {{ ref('onlevel', 'stg_comparisons') }} as listed
    inner join scenarios as later using (filing, scenario)
    inner join scenarios as earlier
        on
            lower(coalesce(listed.from_filing, listed.filing)) = lower(earlier.filing)
            and lower(listed.from_scenario) = lower(earlier.scenario)

)

select
    *,
    row_number() over (order by filing, scenario, from_filing, from_scenario) as comparison
from pairs
