-- Each row of class experience that has claims, and each claim of the records with the levels of its
-- policy, or of its unit, on the day of the accident: of those in force then, the last to be added.
{% set slots = onlevel.level_slots() %}
{% set levels = onlevel.numbered('level', slots) %}
with

recorded as (

    select
        class_id,
        coverage_id,
        claim_input
    from {{ ref('onlevel', 'int_class_coverages') }}
    where experience_input = 'policy_transactions'

),

without_nil_claims as (

    select distinct coverage_id from {{ ref('onlevel', 'int_books') }}
    where leaves_nil_out

),

-- Without a manual these joins are empty, and the records are not read.
claims as (

    select
        class_id,
        coverage_id,
        cast(claim_id as string) as claim_id,
        cast(max(policy_id) as string) as policy_id,
        cast(max(unit_id) as string) as unit_id,
        min(accident_on) as accident_on,
        min(year) as year,
        cast(sum(paid + reserve_change) as decimal(18, 2)) as loss
    from {{ ref('onlevel', 'int_claim_records') }}
    inner join recorded using (coverage_id)
    where not is_after_valuation
    group by all
    union all
    select
        class_id,
        coverage_id,
        cast(claim_id as string) as claim_id,
        cast(policy_id as string) as policy_id,
        cast(unit_id as string) as unit_id,
        accident_on,
        year,
        cast(reported_loss as decimal(18, 2)) as loss
    from {{ ref('onlevel', 'int_run_records') }}
    inner join recorded using (coverage_id)
    where until_steps_back is null and not is_before_accident and claim_input = 'claim_snapshots'

),

covers as (

    select
        claims.class_id,
        claims.claim_id,
        {{ levels }},
        relativity,
        held_factor,
        is_holdout,
        max(case when exposure > 0 then effective_on end) as added_on,
        max(case when exposure > 0 then line end) as added_line,
        {{ onlevel.daily_exposures('exposure', 'effective_on', 'expires_on') }}
    from claims
    inner join {{ ref('onlevel', 'int_class_rows') }} as policies
        on claims.class_id = policies.class_id and claims.policy_id = policies.policy_id
    where
        source = 3 and exposure != 0 and accident_on >= effective_on and accident_on < expires_on
        and coalesce(claims.unit_id = policies.unit_id, true)
    group by all

),

in_force as (

    select * from covers
    qualify {{ onlevel.is_in_force('class_id, claim_id') }}

),

matched as (

    select
        claims.*,
        {{ onlevel.numbered('policies.level', slots) }},
        policies.relativity,
        policies.held_factor,
        policies.is_holdout,
        case
            when years.year is null then 'other_year' when policies.class_id is null then 'no_policy' else 'used'
        end as status,
        count(*) over (partition by claims.class_id, claims.claim_id) > 1 as has_other_levels,
        claims.loss = 0 and without_nil_claims.coverage_id is not null as is_uncounted
    from claims
    left join without_nil_claims on claims.coverage_id = without_nil_claims.coverage_id
    left join {{ ref('onlevel', 'int_class_years') }} as years
        on claims.class_id = years.class_id and claims.year = years.year
    left join in_force as policies on claims.class_id = policies.class_id and claims.claim_id = policies.claim_id
    qualify row_number() over (
        partition by claims.class_id, claims.claim_id
        order by policies.added_on desc, policies.added_line desc, policies.relativity desc
    ) = 1

)

select
    class_id,
    {{ levels }},
    relativity,
    held_factor,
    year,
    is_holdout,
    cast(claim_count as decimal(14, 2)) as claim_count,
    cast(loss as decimal(18, 2)) as loss,
    'used' as status,
    false as has_other_levels,
    cast(null as string) as claim_id
from {{ ref('onlevel', 'int_class_rows') }}
where source = 1 and (claim_count != 0 or loss != 0)
union all
select
    class_id,
    {{ levels }},
    relativity,
    held_factor,
    year,
    is_holdout,
    cast(case when is_uncounted then 0 else 1 end as decimal(14, 2)) as claim_count,
    loss,
    status,
    has_other_levels,
    claim_id
from matched
