-- The last net: results that ordinary data seldom gives. A coverage gets one warning, for the sign
-- that says most about the cause. Only thresholds read these figures, so doubles will do.
{{ onlevel.gathered_in_findings() }}
{% set coverage = 'filing, scenario, segment, coverage' %}
{# Thousands beside units are 1,000 times apart, give or take the ordinary differences. #}
{% set other_unit = 200 %}
{% set units = 'amounts in thousands or cents beside amounts in units, or a misplaced decimal mark' %}
{% set losses = 'increments given as cumulative amounts or balances as movements, rows missing or given twice' %}
with

rate_level as (

    select * from {{ ref('onlevel', 'rate_level') }}

),

years as (

    select
        {{ coverage }},
        year,
        cast(earned_premium as double) as premium,
        cast(projected_loss_ratio as double) as loss_ratio,
        lag(year) over in_order as year_before,
        lag(cast(earned_premium as double)) over in_order as premium_before,
        median(cast(nullif(projected_loss_ratio, 0) as double)) over (partition by {{ coverage }}) as usual_ratio,
        cast(earned_premium as double) / nullif(sum(earned_premium) over (partition by {{ coverage }}), 0)
            as premium_share,
        coalesce(reported_loss, ultimate_loss) as reported_loss
    from rate_level
    where not is_total and earned_premium > 0
    window in_order as (partition by {{ coverage }} order by year)

),

totals as (

    select
        {{ coverage }},
        cast(earned_premium as double) as premium,
        coalesce(reported_loss, ultimate_loss) as reported_loss,
        reported_count,
        credibility_claims,
        projected_loss_ratio,
        max(cast(earned_premium as double)) over (partition by filing, scenario, segment) as largest_premium
    from rate_level
    where is_total

),

claims as (

    select
        {{ coverage }},
        credibility_claims
    from totals

),

-- Amounts of one coverage that must be of one order.
pairs as (

    select
        filing,
        segment,
        coverage,
        'premiums' as input,
        {{ onlevel.sentence('the written premium of {year}') }} as subject,
        'its earned premium' as other,
        cast(written_premium as double) / nullif(earned_premium, 0) as times
    from {{ ref('onlevel', 'int_experience') }}
    where is_latest
    union all
    select
        filing,
        segment,
        coverage,
        'triangles' as input,
        'the paid loss' as subject,
        'the reported loss' as other,
        cast(max(case when measure = 'paid' then amount end) as double)
        / nullif(max(case when measure = 'loss' then amount end), 0) as times
    from {{ ref('onlevel', 'int_triangle_cells') }}
    group by filing, segment, coverage
    union all
    select
        filing,
        segment,
        coverage,
        'territory_experience' as input,
        {{ onlevel.sentence('the loss per exposure of {year}') }} as subject,
        'that in industry_experience' as other,
        cast(sum(own.reported_loss) as double) / nullif(sum(own.earned_exposure), 0)
        * sum(industry.earned_exposure) / nullif(sum(industry.ultimate_loss), 0) as times
    from {{ ref('onlevel', 'stg_territory_experience') }} as own
    inner join {{ ref('onlevel', 'stg_industry_experience') }} as industry
        using (filing, segment, coverage, territory, year)
    group by filing, segment, coverage, year

),

derived as (

    select
        selections.*,
        known.suspect_from
    from {{ ref('onlevel', 'int_selections') }} as selections
    inner join {{ ref('onlevel', 'int_known_selections') }} as known on selections.name = known.name
    where
        selections.basis = 'indicated' and selections.name not like '%link_ratio'
        and selections.name != 'paid_development_factor'

),

signs as (

    select
        {{ coverage }},
        1 as priority,
        'premiums' as input,
        {{ onlevel.sentence(
            'earned premium goes from {' ~ onlevel.shown('premium_before') ~ '} in {year_before} to
            {' ~ onlevel.shown('premium') ~ '} in {year}'
        ) }} as sign,
        '{{ units }}, or a year in which the book began or ended' as causes
    from years
    where premium / premium_before not between 1e0 / {{ other_unit }} and {{ other_unit }}
    union all
    select
        {{ coverage }},
        2 as priority,
        'factors' as input,
        {{ onlevel.sentence(
            "{indicated_by} gives {name} = {" ~ onlevel.shown('value') ~ "}{' for ' || nullif(year, '*')}"
        ) }} as sign,
        case
            when name like '%development_factor'
                then '{{ losses }}, zeros in future cells, a cell in another unit, or too few claims at some age'
            when indicated_by = 'excess_loss' and value > 1
                then 'a claim_cap so low that much of the loss is above it, or a few very large claims'
            when indicated_by = 'parallelogram'
                then 'a rate change typed as a factor or as a bare percentage, or given twice'
            when name like '%trend%' or name = 'projection_factor'
                then 'a trend typed as a factor or as a bare percentage, a wrong date, or a fit to few or uneven points'
            else '{{ units }}'
        end as causes
    from derived
    where
        abs(value) >= suspect_from
        or (name like '%factor' and value < 0.2)
        or (name like '%expense' and value < 0)
        or (name like '%credibility_standard' and value < 20)
        or (name = 'loss_development_factor' and value not between 0.5 and 25)
        or (name in ('on_level_factor', 'projection_factor', 'premium_trend_factor') and value not between 0.3 and 4)
        or (name in ('loss_trend', 'premium_trend') and abs(value) > 0.3)
    union all
    -- With few claims, only another unit is beyond chance.
    select
        {{ coverage }},
        case when loss_ratio / usual_ratio between 0.02 and 50 then 5 else 3 end as priority,
        'losses' as input,
        {{ onlevel.sentence(
            'the projected loss ratio of {year} is {' ~ onlevel.shown('100 * loss_ratio') ~ '}%, where the median
            of the years is {' ~ onlevel.shown(onlevel.from_double('100 * usual_ratio', 2)) ~ '}%'
        ) }} as sign,
        'that year with {{ units }}, rows missing or given twice, or a very large claim' as causes
    from years
    inner join claims using ({{ coverage }})
    where
        years.reported_loss > 0 and case
            when credibility_claims * premium_share >= 100 then loss_ratio / usual_ratio not between 0.2 and 5
            else loss_ratio / usual_ratio not between 1e0 / {{ other_unit }} and {{ other_unit }}
        end
    union all
    select
        {{ coverage }},
        4 as priority,
        'losses' as input,
        {{ onlevel.sentence(
            'the projected loss ratio is {' ~ onlevel.shown('100 * projected_loss_ratio') ~ '}%'
        ) }} as sign,
        case
            when projected_loss_ratio not between 0.02 and 20 then '{{ units }}'
            else '{{ losses }}, premium and losses of different books or years, or a mistyped factor'
        end as causes
    from totals
    where
        reported_loss != 0 and case
            when credibility_claims >= 30 then projected_loss_ratio not between 0.15 and 2
            else projected_loss_ratio not between 0.005 and 20
        end
    union all
    -- A small coverage is ordinary, but not one whose claims cost next to nothing.
    select
        {{ coverage }},
        6 as priority,
        'premiums' as input,
        {{ onlevel.sentence(
            'its premium of {' ~ onlevel.shown('premium') ~ '} has next to no weight beside
            {' ~ onlevel.shown('largest_premium') ~ '} in another coverage'
        ) }} as sign,
        'this coverage in thousands, and the other in units' as causes
    from totals
    where
        premium > 0 and reported_loss > 0 and premium * {{ other_unit }} < largest_premium
        and cast(reported_loss as double) / greatest(reported_count, credibility_claims, 1) < 50
    union all
    select
        filing,
        'base' as scenario,
        segment,
        coverage,
        7 as priority,
        input,
        {{ onlevel.sentence('{subject} is {' ~ onlevel.shown('times') ~ '} times {other}') }} as sign,
        '{{ units }}' as causes
    from pairs
    where times > 0 and times not between 1e0 / {{ other_unit }} and {{ other_unit }}

),

first_signs as (

    select * from signs
    qualify
        row_number() over (partition by {{ coverage }} order by priority, sign) = 1
        and (scenario = 'base' or not max(scenario = 'base') over (partition by filing, segment, coverage))

)

select
    {{ onlevel.finding_of(
        'implausible_result',
        '{segment} {coverage}: {sign}, which is hard to believe. It was used as it is. Look for {causes}.',
        scenario='scenario', input='input', record="concat_ws(' ', segment, coverage)"
    ) }}
from first_signs
