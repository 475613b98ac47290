-- Each row of class experience that has claims, and each listed claim with the levels of its policy, or of its unit.
-- Of transactions, those are the levels in force on the day of the accident, and of several the last to be added. Of
-- class experience that has no losses, they are those of the year, and of several those with the most exposure.
{% set slots = onlevel.level_slots() %}
{% set levels = onlevel.numbered('level', slots) %}
{% set claim = 'class_id, claim_id, turn' %}
with

coverages as (

    select
        class_id,
        filing,
        segment,
        coverage,
        takes_listed_claims
    from {{ ref('onlevel', 'int_class_coverages') }}

),

claims as (

    select *
    from {{ ref('onlevel', 'int_listed_claims') }}
    inner join coverages using (filing, segment, coverage)
    where takes_listed_claims

),

covers as (

    select
        claims.class_id,
        claims.claim_id,
        claims.turn,
        {{ levels }},
        relativity,
        held_factor,
        is_holdout,
        max(case when exposure > 0 then effective_on end) as added_on,
        max(case when exposure > 0 then policies.line end) as added_line,
        {{ onlevel.daily_exposures('exposure', 'effective_on', 'expires_on') }}
    from claims
    inner join {{ ref('onlevel', 'int_class_rows') }} as policies
        on claims.class_id = policies.class_id and claims.policy_id = policies.policy_id
    where
        source = 3 and exposure != 0 and latest_on >= effective_on and accident_on < expires_on
        and coalesce(claims.unit_id = policies.unit_id, true)
    group by all

),

candidates as (

    select
        {{ claim }},
        {{ levels }},
        relativity,
        held_factor,
        is_holdout,
        cast({{ onlevel.day_number('added_on') }} as double) as precedence,
        added_line
    from covers
    qualify {{ onlevel.is_in_force(claim) }}
    union all
    select
        claims.class_id,
        claims.claim_id,
        claims.turn,
        {{ levels }},
        relativity,
        held_factor,
        is_holdout,
        cast(sum(exposure) as double) as precedence,
        max(policies.line) as added_line
    from claims
    inner join {{ ref('onlevel', 'int_class_rows') }} as policies
        on
            claims.class_id = policies.class_id and claims.policy_id = policies.policy_id
            and claims.row_year is not distinct from policies.year
    where source = 1 and coalesce(claims.unit_id = policies.unit_id, true)
    group by all
    having max(exposure) > 0

),

matched as (

    select
        claims.*,
        {{ onlevel.numbered('policies.level', slots) }},
        policies.relativity,
        policies.held_factor,
        policies.is_holdout,
        case
            when years.year is null and (row_year is not null or not is_beside_rows) then 'other_year'
            when policies.class_id is null then 'no_policy'
            else 'used'
        end as status,
        count(*) over (partition by claims.class_id, claims.claim_id, claims.turn) > 1 as has_other_levels
    from claims
    left join {{ ref('onlevel', 'int_class_years') }} as years
        on claims.class_id = years.class_id and claims.year = years.year
    left join candidates as policies
        on claims.class_id = policies.class_id and claims.claim_id = policies.claim_id and claims.turn = policies.turn
    qualify row_number() over (
        partition by claims.class_id, claims.claim_id, claims.turn
        order by policies.precedence desc, policies.added_line desc, policies.relativity desc, {{ levels }}
    ) = 1

)

select
    class_id,
    {{ levels }},
    relativity,
    held_factor,
    year,
    policy_id,
    is_holdout,
    cast(claim_count as decimal(14, 2)) as claim_count,
    cast(loss as decimal(18, 2)) as loss,
    'used' as status,
    false as has_other_levels,
    cast(null as string) as claim_id,
    cast(null as bigint) as turn,
    false as has_unit,
    line as claim_line
from {{ ref('onlevel', 'int_class_rows') }}
inner join coverages using (class_id)
where source = 1 and (claim_count != 0 or loss != 0) and not takes_listed_claims
union all
select
    class_id,
    {{ levels }},
    relativity,
    held_factor,
    case when is_beside_rows then row_year else year end as year,
    policy_id,
    is_holdout,
    cast(claim_count as decimal(14, 2)) as claim_count,
    loss,
    status,
    has_other_levels,
    claim_id,
    turn,
    unit_id is not null as has_unit,
    line as claim_line
from matched
