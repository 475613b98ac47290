-- The claims needed for full credibility. One row for each coverage that gives a tolerance.
with

choices as (

    select * from {{ ref('onlevel', 'int_choices') }}
    where credibility_tolerance is not null and coalesce(credibility_probability, credibility_z_score) is not null

),

-- Neither engine has the normal distribution, so it is added up by Simpson's rule. Each row ends
-- at the z that is half way from one thousandth to the next.
slices as (

    select
        steps.thousandth,
        greatest(cast(thousandth as double) - 0.5, 0) / 1000 as low,
        (cast(thousandth as double) + 0.5) / 1000 as high
    from range(0, 5000) as steps (thousandth)

),

normal as (

    select
        sum(
            (exp(-low * low / 2) + 4 * exp(-(low + high) * (low + high) / 8) + exp(-high * high / 2))
            * (high - low) / 6 * sqrt(2 / pi())
        ) over (order by thousandth) as probability_within
    from slices

),

probabilities as (

    select distinct credibility_probability from choices

),

quantiles as (

    select
        probabilities.credibility_probability,
        count(*) * 0.001 as z_score
    from probabilities
    inner join normal on probabilities.credibility_probability > normal.probability_within
    group by all

),

scores as (

    select
        filing,
        scenario,
        segment,
        coverage,
        false as is_total,
        credibility_probability,
        credibility_tolerance,
        coalesce(credibility_z_score, z_score, 0) as credibility_z_score
    from choices
    left join quantiles using (credibility_probability)

),

standards as (

    select
        *,
        {{ onlevel.full_credibility_standard('credibility_z_score', 'credibility_tolerance') }}
            as full_credibility_standard
    from scores

)

select {{ onlevel.described_columns() }}
from standards
