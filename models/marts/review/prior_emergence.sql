-- The losses reported since the last review, against what its ultimates and its pattern expected.
-- One row for each coverage and year that both reviews have, and the total.
{% set coverage = 'filing, segment, coverage' %}
with

prior_rows as (

    select * from {{ ref('onlevel', 'stg_prior_review') }}

),

prior_years as (

    select
        {{ coverage }},
        year,
        max(case when item = 'reported_loss' then age_months end) as prior_age_months,
        {% for item, name, type in [
            ('reported_loss', 'prior_reported_loss', '24, 2'), ('ultimate_loss', 'prior_adjusted_loss', '24, 2'),
            ('product_adjustment_factor', 'prior_product_adjustment', '24, 6'),
            ('loss_development_factor', 'prior_factor', '24, 6'),
        ] %}
            cast(max(case when item = '{{ item }}' then figure end) as decimal({{ type }}))
                as {{ name }}{% if not loop.last %},{% endif %}
        {% endfor %}
    from prior_rows
    where territory is null and level is null
    group by all

),

pattern as (

    select
        {{ coverage }},
        age_months,
        cast(figure as decimal(24, 6)) as pattern_factor
    from prior_rows
    where item = 'pattern'

),

prior_caps as (

    select
        {{ coverage }},
        cast(figure as decimal(24, 6)) as prior_cap
    from prior_rows
    where item = 'claim_cap'

),

ages as (

    select
        {{ coverage }},
        cast(year as int) as year,
        year_age as age_months
    from {{ ref('onlevel', 'int_year_ages') }}
    where name = 'loss_development_factor'

),

present as (

    select
        {{ coverage }},
        scenario,
        year,
        reported_loss
    from {{ ref('onlevel', 'rate_level') }}
    where not is_total and reported_loss is not null

),

-- The ultimate is taken before any product adjustment, as the reported losses are.
-- A year that was thought complete stays so, where the pattern does not say otherwise.
compared as (

    select
        {{ coverage }},
        scenario,
        year,
        prior_age_months,
        age_months,
        prior_reported_loss,
        prior_factor,
        reported_loss,
        {{ onlevel.ratio('prior_adjusted_loss', 'coalesce(prior_product_adjustment, 1)', 0) }} as prior_ultimate_loss,
        case
            when age_months < prior_age_months then null
            when age_months >= prior_age_months and pattern_factor is not null then pattern_factor
            when prior_factor = 1 then prior_factor
        end as reached_factor,
        -- Losses under different caps differ by more than what emerged.
        case when coalesce(claim_cap, 0) = coalesce(prior_cap, 0) then reported_loss - prior_reported_loss end
            as actual_emergence
    from present
    inner join prior_years using ({{ coverage }}, year)
    inner join {{ ref('onlevel', 'int_choices') }} using ({{ coverage }}, scenario)
    left join ages using ({{ coverage }}, year)
    left join pattern using ({{ coverage }}, age_months)
    left join prior_caps using ({{ coverage }})
    where prior_reported_loss is not null

),

-- Expected emergence = the ultimate x the share of it that the pattern puts between the two ages
years as (

    select
        *,
        {{ onlevel.ratio('prior_ultimate_loss', 'reached_factor', 0) }}
        - {{ onlevel.ratio('prior_ultimate_loss', 'prior_factor', 0) }} as expected_emergence
    from compared

),

with_totals as (

    select
        {{ coverage }},
        scenario,
        year,
        {{ onlevel.key_or_total('year') }} as period,
        grouping(year) = 1 as is_total,
        {{ onlevel.untotalled(['prior_age_months', 'age_months', 'prior_factor', 'reached_factor']) }},
        {{ onlevel.totalled(['prior_reported_loss', 'prior_ultimate_loss', 'reported_loss', 'actual_emergence']) }},
        -- A total of some years could pass for that of all.
        case when count(years.expected_emergence) = count(*) then sum(years.expected_emergence) end
            as expected_emergence
    from years
    group by {{ coverage }}, scenario, rollup(year)

),

differences as (

    select
        *,
        actual_emergence - expected_emergence as difference
    from with_totals

)

select {{ onlevel.described_columns() }}
from differences
