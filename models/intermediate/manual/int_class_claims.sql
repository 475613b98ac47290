-- Each row of class experience that has claims, and each claim of the records with the levels of its
-- policy on the day of the accident: those of the latest transaction that adds exposure then.
{% set slots = onlevel.slots() %}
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
        accident_on,
        year,
        cast(reported_loss as decimal(18, 2)) as loss
    from {{ ref('onlevel', 'int_run_records') }}
    inner join recorded using (coverage_id)
    where until_steps_back is null and not is_before_accident and claim_input = 'claim_snapshots'

),

matched as (

    select
        claims.*,
        {{ onlevel.numbered('policies.level', slots) }},
        policies.relativity,
        policies.is_holdout,
        case
            when years.year is null then 'other_year' when policies.class_id is null then 'no_policy' else 'used'
        end as status,
        claims.loss = 0 and without_nil_claims.coverage_id is not null as is_uncounted
    from claims
    left join without_nil_claims on claims.coverage_id = without_nil_claims.coverage_id
    left join {{ ref('onlevel', 'int_class_years') }} as years
        on claims.class_id = years.class_id and claims.year = years.year
    left join {{ ref('onlevel', 'int_class_rows') }} as policies
        on
            claims.class_id = policies.class_id and claims.policy_id = policies.policy_id
            and policies.source = 3 and policies.exposure > 0
            and claims.accident_on >= policies.effective_on and claims.accident_on < policies.expires_on
    qualify row_number() over (
        partition by claims.class_id, claims.claim_id
        order by policies.effective_on desc, policies.line desc, policies.relativity desc
    ) = 1

)

select
    class_id,
    {{ levels }},
    relativity,
    year,
    is_holdout,
    cast(claim_count as decimal(14, 2)) as claim_count,
    cast(loss as decimal(18, 2)) as loss,
    'used' as status,
    cast(null as string) as claim_id
from {{ ref('onlevel', 'int_class_rows') }}
where source = 1 and (claim_count != 0 or loss != 0)
union all
select
    class_id,
    {{ levels }},
    relativity,
    year,
    is_holdout,
    cast(case when is_uncounted then 0 else 1 end as decimal(14, 2)) as claim_count,
    loss,
    status,
    claim_id
from matched
