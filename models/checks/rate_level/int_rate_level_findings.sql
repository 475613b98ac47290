-- Experience that gives a result, but one that needs a second look.
{{ onlevel.gathered_in_findings() }}
{% set at_year = {'record': "concat_ws(' ', segment, coverage, year)"} %}
{% set at_years = {'record': "concat_ws(' ', segment, coverage, min(year))"} %}
{% set years = '{segment} {coverage} {' ~ onlevel.listing('year') ~ '}' %}
{% set at_coverage = {'scenario': 'scenario', 'record': "concat_ws(' ', segment, coverage)"} %}
with

experience as (

    select * from {{ ref('onlevel', 'int_experience') }}

),

rate_level as (

    select * from {{ ref('onlevel', 'rate_level') }}

),

unpriced as (

    select * from rate_level
    where is_total and projected_loss_ratio is null and is_loss_ratio

),

overall as (

    select * from {{ ref('onlevel', 'overall_rate_level') }}
    where is_total

),

{% for input, flag in [('losses', 'has_loss_row'), ('counts', 'has_count_row')] %}
    with_{{ input }} as (

        select * from experience
        where {{ flag }}

    ),

{% endfor %}
partly_written as (

    select distinct
        filing,
        segment
    from experience
    where written_premium is not null and not is_weighted_by_written

)

select
    {{ onlevel.finding_of(
        'zero_premium',
        years ~ ' has no premium above zero, so no loss ratio of its own. Its premium and losses still count in
        the total.',
        scenario='scenario', input="'premiums'", line='min(premium_line)', column="'earned_premium'", **at_years
    ) }}
from rate_level
inner join experience using (filing, segment, coverage, year)
anti join unpriced using (filing, scenario, segment, coverage)
where rate_level.on_level_earned_premium <= 0 and is_loss_ratio
group by filing, scenario, segment, coverage
union all
select
    {{ onlevel.finding_of(
        'no_premium',
        '{segment} {coverage} has no premium in the years that count, so its change is the complement alone.',
        input="'premiums'", **at_coverage
    ) }}
from unpriced
union all
select
    {{ onlevel.finding_of(
        'no_claims',
        '{segment} {coverage} has no claims, so no credibility, and its change is the complement alone. If
        it had claims, supply counts, or give their number as credibility_claims in assumptions.',
        input="'counts'", **at_coverage
    ) }}
from rate_level
where is_total and credibility_claims <= 0 and credibility = 0
union all
select
    {{ onlevel.finding_of(
        'fixed_expense_too_high',
        '{segment} {coverage}: expenses and profit take all of the premium at present rates.',
        input="'assumptions'", column="'fixed_expense'", **at_coverage
    ) }}
from rate_level
where
    is_total and fixed_expense >= {{ onlevel.variable_permissible_loss_ratio(
        'premium_discount_factor', 'variable_expense', 'profit_provision'
    ) }}
{% for input, flag, rule in [
    ('losses', 'has_loss_row', 'premium_without_loss'), ('counts', 'has_count_row', 'premium_without_count')
] %}
    union all
    select
        {{ onlevel.finding_of(
            rule,
            years ~ ' has no row in ' ~ input ~ ', and is taken to have none. Supply what is missing, or add a
            row with 0 to confirm it.',
            input="'premiums'", line='min(premium_line)', **at_years
        ) }}
    from experience
    semi join with_{{ input }} using (filing, segment, coverage)
    where not {{ flag }}
    group by filing, segment, coverage
{% endfor %}
union all
select
    {{ onlevel.finding_of(
        'year_without_weight',
        '{segment} {coverage} {' ~ onlevel.listing('case when year_weight is null then year end') ~ '} has no
        year_weight, as other years do, so it counts for nothing.',
        input="'factors'", column="'year_weight'", **at_coverage
    ) }}
from rate_level
where not is_total
group by filing, scenario, segment, coverage
having count(year_weight) between 1 and count(*) - 1
union all
select
    {{ onlevel.finding_of(
        'written_premium_unused',
        'The coverages of {segment} do not all have written premium in their latest year, so none
        of it is used as a weight.',
        input="'premiums'", record='segment', column="'written_premium'"
    ) }}
from partly_written
union all
select
    {{ onlevel.finding_of(
        'earned_weights',
        'The overall change is weighted by the latest on-level earned premium, for want of written
        premium, in: {' ~ onlevel.listing('segment') ~ '}.',
        scenario='scenario', input="'premiums'", column="'written_premium'"
    ) }}
from overall
where weight_basis = 'on_level_earned_premium' and weight is not null
group by filing, scenario
union all
select
    {{ onlevel.finding_of(
        'no_weights',
        '{segment} has no premium in its latest year, so there is no overall change.',
        scenario='scenario', input="'premiums'", record='segment'
    ) }}
from overall
where weight = 0
union all
select
    {{ onlevel.finding_of(
        'no_weights',
        'The overall change of {segment} leaves out {' ~ onlevel.listing('case when earned_premium is null then coverage end') ~ '},
        which has no premium.',
        input="'premiums'", record='segment'
    ) }}
from experience
where is_latest
group by filing, segment
having count(earned_premium) between 1 and count(*) - 1
union all
select
    {{ onlevel.finding_of(
        'latest_years_differ',
        'The coverages of {segment} end in different years, from {min(year)} to {max(year)}. Each is
        weighted by its own latest premium.',
        input="'premiums'", record='segment', column="'year'"
    ) }}
from experience
where is_latest
group by filing, segment
having min(year) != max(year)
union all
select
    {{ onlevel.finding_of(
        'partial_year',
        '{segment} {coverage} {year} is only {age_months} months old. Its factor develops it to a whole year,
        so its premium must be a whole year too. If it is only part earned, give earned_months as {age_months}.',
        input="'premiums'", line='premium_line', **at_year
    ) }}
from experience
inner join {{ ref('onlevel', 'int_triangle_cells') }} as cells using (filing, segment, coverage, year)
where
    cells.measure = case when experience.is_paid_only then 'paid' else 'loss' end
    and cells.is_latest and cells.age_months < 12 and experience.earned_months is distinct from cells.age_months
union all
select distinct
    {{ onlevel.finding_of(
        'unusual_trend_period',
        'The future accident date is {' ~ onlevel.shown('future_years') ~ '} years after the middle of the
        latest year. Check the dates.',
        scenario='scenario', input="'filings'"
    ) }}
from {{ ref('onlevel', 'loss_projection') }}
where future_years not between 0.5 and 6
