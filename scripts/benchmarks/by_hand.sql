-- The summaries of the synthetic book in one query: loss and count triangles, and earned and
-- on-level premium and exposure, by territory. It checks nothing, knows the book's valuation date,
-- and earns in doubles.
with

claims as not materialized (

    select * from read_parquet($folder || '/claim_transactions.parquet')

),

levels as (

    select
        segment,
        coverage,
        effective_on,
        product(1 + rate_change::double) over (partition by segment, coverage order by effective_on desc)
            as on_level_factor
    from read_parquet($folder || '/rate_changes.parquet')

),

periods as (

    select
        *,
        lag(effective_on, 1, date '1900-01-01') over (partition by segment, coverage order by effective_on)
            as starts_on
    from levels

),

policies as (

    select
        policy.*,
        coalesce(periods.on_level_factor, 1) as on_level_factor,
        unnest(range(year(policy.effective_on), year(policy.expires_on) + 1)) as year
    from read_parquet($folder || '/policy_transactions.parquet') as policy
    left join periods
        on
            policy.segment = periods.segment and policy.coverage = periods.coverage
            and coalesce(policy.policy_effective_on, policy.effective_on) >= periods.starts_on
            and coalesce(policy.policy_effective_on, policy.effective_on) < periods.effective_on
    where policy.effective_on <= $valuation

),

earning as (

    select
        *,
        (least(expires_on, make_date(year + 1, 1, 1)) - greatest(effective_on, make_date(year, 1, 1)))
        / (expires_on - effective_on) as share
    from policies
    where year <= year($valuation)

)

select
    segment, coverage, territory, year(accident_on) as year, year(transaction_on) as valued,
    sum(paid) as paid, sum(paid + reserve_change) as loss
from claims
where transaction_on <= $valuation
group by all
union all by name
select segment, coverage, territory, year, valued, count(*) as claims
from (
    select segment, coverage, territory, claim_id, year(min(accident_on)) as year, year(min(transaction_on)) as valued
    from claims
    where transaction_on <= $valuation
    group by all
)
group by all
union all by name
select
    segment, coverage, territory, year,
    sum(written_premium * share) as earned,
    sum(written_premium * share * on_level_factor) as on_level_earned,
    sum(written_exposure * share) as exposure
from earning
group by all
