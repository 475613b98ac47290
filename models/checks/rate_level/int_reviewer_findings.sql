-- What a reviewing actuary asks first.
{{ onlevel.gathered_in_findings() }}
{% set coverage = 'filing, scenario, segment, coverage' %}
with

years as (

    select
        *,
        abs(loss_development_factor - 1) as development
    from {{ ref('onlevel', 'rate_level') }}
    where not is_total

),

totals as (

    select * from {{ ref('onlevel', 'rate_level') }}
    where is_total

),

-- Each older year beside the nearest newer one whose factor is much closer to 1.
reversals as (

    select
        {{ coverage }},
        older.year as older_year,
        newer.year as newer_year,
        older.loss_development_factor as older_factor,
        newer.loss_development_factor as newer_factor
    from years as older
    inner join years as newer using ({{ coverage }})
    where
        older.year < newer.year
        and older.development > newer.development + 0.15
        and older.development > 1.5 * newer.development
    qualify row_number() over (partition by {{ coverage }}, older.year order by newer.year) = 1

),

shares as (

    select
        {{ coverage }},
        years.year,
        totals.credibility,
        totals.indicated_change,
        totals.credibility_weighted_change,
        count(*) over (partition by {{ coverage }}) as year_count,
        case
            when count(years.year_weight) over (partition by {{ coverage }}) = 0 then years.projected_premium
            else coalesce(years.year_weight, 0)
        end as weight,
        years.projected_loss_ratio
    from years
    inner join totals using ({{ coverage }})
    where years.projected_loss_ratio is not null

),

-- Only thresholds read these, so doubles will do.
driving as (

    select
        *,
        cast(weight as double) / nullif(sum(cast(weight as double)) over (partition by {{ coverage }}), 0)
            as weight_share,
        cast(weight as double) * projected_loss_ratio
        / nullif(sum(cast(weight as double) * projected_loss_ratio) over (partition by {{ coverage }}), 0)
            as loss_share
    from shares

)

select
    {{ onlevel.finding_of(
        'development_reversal',
        '{coverage} {older_year} is developed by {' ~ onlevel.shown('older_factor') ~ '}, much
        {' ~ "case when older_factor > 1 then 'more' else 'further from 1' end" ~ '} than the
        newer {newer_year} at {' ~ onlevel.shown('newer_factor') ~ '}, in {' ~ onlevel.listing('segment') ~ '}.
        Ask what supports it.',
        scenario='scenario', input="'factors'", record="concat_ws(' ', coverage, older_year)",
        column="'loss_development_factor'"
    ) }}
from reversals
group by filing, scenario, coverage, older_year, newer_year, older_factor, newer_factor
union all
select
    {{ onlevel.finding_of(
        'one_year_drives',
        '{segment} {coverage}: {year} has {cast(round(100 * loss_share) as int)}% of the losses on
        {cast(round(100 * weight_share) as int)}% of the weight, and drives the indication.',
        scenario='scenario', input="'losses'", record="concat_ws(' ', segment, coverage, year)"
    ) }}
from driving
where
    year_count >= 3 and loss_share > 0.45 and loss_share > 1.5 * weight_share
    -- About how far the indication would fall without that year.
    and credibility * (1 + indicated_change) * (loss_share - weight_share) / nullif(1 - weight_share, 0) > 0.05
union all
select
    {{ onlevel.finding_of(
        'mostly_complement',
        '{segment} has a credibility below one half for {' ~ onlevel.listing('coverage') ~ '}, so those
        results are mostly the complement.',
        scenario='scenario', input="'assumptions'", record='segment', column="'credibility'"
    ) }}
from totals
where credibility < 0.5
group by filing, scenario, segment
