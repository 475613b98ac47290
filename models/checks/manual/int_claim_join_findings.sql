-- Policy rows that have been joined to the list of claims, and so stand once for each claim. Vehicles and split terms
-- repeat too, but as often where there is only one claim.
{{ onlevel.gathered_in_findings() }}
{% set policy = 'filing, segment, policy_id' %}
with

-- The join may have been on the policy, on its year too, or on its coverage as well.
claims as (

    select
        {{ policy }},
        coverage,
        row_year,
        count(*) as of_coverage,
        sum(count(*)) over (partition by {{ policy }}, row_year) as of_year,
        sum(count(*)) over (partition by {{ policy }}) as of_policy
    from {{ ref('onlevel', 'int_listed_claims') }}
    where is_beside_rows and policy_id is not null
    group by {{ policy }}, coverage, row_year

),

alike as (

    select
        claims.filing,
        claims.segment,
        claims.coverage,
        claims.of_coverage,
        claims.of_year,
        claims.of_policy,
        count(*) as row_count,
        min(given.line) as line,
        cast(given.exposure as double) * (count(*) - 1) as repeated_exposure
    from {{ ref('onlevel', 'stg_class_experience') }} as given
    inner join {{ ref('onlevel', 'int_policy_rows') }} as codes
        on
            given.filing = codes.typed_filing and given.segment = codes.typed_segment
            and given.coverage = codes.typed_coverage and given.year is not distinct from codes.year
    inner join claims
        on
            codes.filing = claims.filing and codes.segment = claims.segment and codes.coverage = claims.coverage
            and codes.year is not distinct from claims.row_year and cast(given.policy_id as string) = claims.policy_id
    where given.exposure > 0
    group by
        claims.filing, claims.segment, claims.coverage, claims.policy_id, claims.row_year, claims.of_coverage,
        claims.of_year, claims.of_policy, given.unit_id, given.exposure, given.premium

),

judged as (

    select
        *,
        row_count > 1 and row_count in (of_coverage, of_year, of_policy) as is_joined
    from alike

)

select
    {{ onlevel.finding_of(
        'exposure_repeated',
        '{count(case when is_joined then 1 end)} policy row(s) of {segment} {coverage} stand as many times as the policy has
        claims, as after a join to the claims. That adds exposure of
        {' ~ onlevel.shown('round(sum(case when is_joined then repeated_exposure end), 2)') ~ '}, with its premium, and lowers
        the indication and the relativities of the levels that have claims. Give the policy file as it was before the join.',
        input="'class_experience'", line='min(case when is_joined then line end)', column="'exposure'",
        record="concat_ws(' ', segment, coverage)"
    ) }}
from judged
group by filing, segment, coverage
having
    count(case when is_joined then 1 end) >= 2
    and 2 * count(case when is_joined then 1 end) > count(case when of_coverage > 1 or row_count > 1 then 1 end)
