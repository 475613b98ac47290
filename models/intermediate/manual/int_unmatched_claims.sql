-- The claims that match no policy, in the years that have policies. They need no manual to be found.
{% set coverage = 'filing, segment, coverage' %}
{% set kept = coverage
    ~ ', claim_input, is_beside_rows, claim_id, policy_id, line, year, paid_loss, loss, claim_count' %}
with

claims as (

    select * from {{ ref('onlevel', 'int_listed_claims') }}

),

years as (

    select
        *,
        year as row_year,
        sum(loss_count) over (partition by {{ coverage }}) > 0 as has_own_losses
    from {{ ref('onlevel', 'int_policy_rows') }}

),

-- Rows that have their own losses need no policy_id on the claims.
sought as (

    select claims.*
    from claims
    semi join years
        on
            claims.filing = years.filing and claims.segment = years.segment and claims.coverage = years.coverage
            and claims.row_year is not distinct from years.row_year
            and (claims.policy_id is not null or not years.has_own_losses)
    where is_beside_rows

),

policies as (

    select
        years.filing,
        years.segment,
        years.coverage,
        years.row_year,
        cast(given.policy_id as string) as policy_id,
        cast(given.unit_id as string) as unit_id
    from {{ ref('onlevel', 'stg_class_experience') }} as given
    inner join years
        on
            given.filing = years.typed_filing and given.segment = years.typed_segment
            and given.coverage = years.typed_coverage and given.year is not distinct from years.row_year
    where given.exposure > 0

),

not_in_force as (

    select
        {{ coverage }},
        claim_id,
        turn
    from {{ ref('onlevel', 'int_class_claims') }}
    inner join {{ ref('onlevel', 'int_class_coverages') }} using (class_id)
    where status = 'no_policy' and experience_input = 'policy_transactions'

)

select {{ kept }}
from sought
anti join policies
    on
        sought.filing = policies.filing and sought.segment = policies.segment and sought.coverage = policies.coverage
        and sought.row_year is not distinct from policies.row_year and sought.policy_id = policies.policy_id
        and coalesce(sought.unit_id = policies.unit_id, true)
union all
select {{ kept }}
from claims
semi join not_in_force using ({{ coverage }}, claim_id, turn)
