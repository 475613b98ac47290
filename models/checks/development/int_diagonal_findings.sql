-- A latest diagonal that is far from what the usual links give.
{{ onlevel.gathered_in_findings() }}
{% set at_coverage = {'record': "concat_ws(' ', segment, coverage)"} %}
{% set measures = onlevel.listing('measure') %}
with

links as (

    select
        filing,
        scenario,
        segment,
        coverage,
        measure,
        is_excluded,
        cast(next_amount as double) as actual,
        cast(amount as double) * (median(cast(link_ratio as double)) over same_age) as expected,
        count(*) over same_age as link_count,
        row_number() over (
            partition by filing, scenario, segment, coverage, measure, age_months order by period desc
        ) as diagonal
    from {{ ref('onlevel', 'development_triangle') }}
    where measure in ('loss', 'paid') and not is_total and amount > 0 and link_ratio is not null
    window same_age as (partition by filing, scenario, segment, coverage, measure, age_months)

),

diagonals as (

    select
        filing,
        scenario,
        segment,
        coverage,
        measure,
        diagonal,
        sum(abs(actual - expected)) as gap,
        sum(expected) as expected
    from links
    where link_count >= 3 and coalesce(is_excluded, 0) = 0
    group by all

),

unusual as (

    select * from diagonals
    window triangle as (partition by filing, scenario, segment, coverage, measure)
    qualify
        diagonal = 1 and count(*) over triangle >= 4 and expected > 0 and gap > 0.03 * expected
        and gap > 3 * (max(case when diagonal > 1 then gap end) over triangle)

)

select
    {{ onlevel.finding_of(
        'diagonal_unusual',
        'The latest diagonal of {segment} {coverage} ({' ~ measures ~ '}) is {cast(round(100 * max(gap / expected)) as bigint)}%
        away from what the usual links give, over three times as far as any earlier one. It is used as given, in the
        losses and in the links. Check that it is valued as the others are: its reserves, limits, recoveries and units.',
        scenario='scenario', input="'triangles'", **at_coverage
    ) }}
from unusual
group by filing, scenario, segment, coverage
