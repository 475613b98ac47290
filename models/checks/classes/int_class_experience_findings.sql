-- Class experience that is incomplete, and a book that may not be the one that was meant.
{{ onlevel.gathered_in_findings() }}
{% set record = "concat_ws(' ', segment, coverage)" %}
{% set at = {'input': "'class_experience'", 'record': record} %}
with

coverages as (

    select * from {{ ref('onlevel', 'int_class_coverages') }}

),

counts as (

    select
        class_id,
        {{ onlevel.totalled(['row_count', 'year_count', 'policy_count', 'premium_count', 'unpriced_count']) }}
    from {{ ref('onlevel', 'int_class_codes') }}
    where input = 'class_experience'
    group by class_id

),

years as (

    select
        class_id,
        year,
        sum(exposure) as exposure,
        lag(sum(exposure)) over (partition by class_id order by year) as exposure_before,
        year = max(year) over (partition by class_id) as is_latest
    from {{ ref('onlevel', 'int_class_exposures') }}
    where year is not null
    group by class_id, year

),

rated_by_year as (

    select distinct class_id from {{ ref('onlevel', 'int_manual_levels') }}
    where lower(variable) = 'year'

),

weights as (

    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        year_weight
    from {{ ref('onlevel', 'rate_level') }}
    where not is_total
    qualify count(year_weight) over (partition by filing, scenario, segment, coverage) > 0

),

unplaced as (

    select
        class_id,
        returned_exposure
    from {{ ref('onlevel', 'int_class_book_shapes') }}
    where has_single_rows and returned_exposure < 0
    union all
    select
        class_id,
        exposure as returned_exposure
    from {{ ref('onlevel', 'int_class_book_sums') }}
    where exposure < 0

)

{% for column, condition, words in [
    ("'premium'", 'premium_count > 0 and unpriced_count > 0',
        'has no premium in {unpriced_count} row(s) with exposure, so that of the others is not used. Fill them in.'),
    ("'policy_id'", 'policy_count between 1 and row_count - 1',
        'has no policy_id in {row_count - policy_count} row(s), so all its rows are taken as cells. Fill them in.'),
] %}
    select
        {{ onlevel.finding_of('blank_cell', '{segment} {coverage} ' ~ words, column=column, severity='warning', **at) }}
    from counts
    inner join coverages using (class_id)
    where {{ condition }}
    union all
{% endfor %}
select
    {{ onlevel.finding_of(
        'book_in_doubt',
        '{segment} {coverage}: the rating variable year is also read as the year of the experience, and only the latest
        can be the book. If it is a model year or the like, rename it.', column="'year'", **at
    ) }}
from coverages
inner join counts using (class_id)
inner join rated_by_year using (class_id)
where year_count > 0
union all
select
    {{ onlevel.finding_of(
        'book_in_doubt',
        '{segment} {coverage}: the book to re-rate is the latest year, {year}, whose exposure of
        {' ~ onlevel.shown('exposure') ~ '} is far below the {' ~ onlevel.shown('exposure_before') ~ '} of the year before.
        Mend the years, or supply in_force.', column="'year'", **at
    ) }}
from years
inner join coverages using (class_id)
where book_input = 'class_experience' and is_latest and 3 * exposure < exposure_before
union all
select
    {{ onlevel.finding_of(
        'book_in_doubt',
        '{segment} {coverage}: exposure of {' ~ onlevel.shown('sum(returned_exposure)') ~ '} has nothing to come off, and is
        left out of the book to re-rate. Give a return the policy_id and levels of its policy, or supply in_force.',
        column="'exposure'", **at
    ) }}
from unplaced
inner join coverages using (class_id)
where book_input = 'class_experience'
group by filing, segment, coverage
union all
select
    {{ onlevel.finding_of(
        'recovery_not_netted',
        '{segment} {coverage}: claim_cap applies to each row, so {count(*)} row(s) of negative loss come off amounts
        that are capped already. Net each recovery in the row of its claim.', scenario='scenario', column="'loss'", **at
    ) }}
from {{ ref('onlevel', 'int_class_claims') }}
inner join {{ ref('onlevel', 'int_class_plans') }} using (class_id)
where not takes_listed_claims and has_policies and claim_cap is not null and loss < 0
group by filing, scenario, segment, coverage
union all
select
    {{ onlevel.finding_of(
        'class_years_unweighted',
        '{segment} {coverage}: the indication gives no weight to {' ~ onlevel.listing('cast(year as string)') ~ '}, but the
        relativities use every year in full. To leave one out, remove its rows.',
        scenario='scenario', input="'factors'", record=record, column="'year_weight'"
    ) }}
from weights
inner join {{ ref('onlevel', 'int_class_years') }} using (filing, segment, coverage, year)
where coalesce(year_weight, 0) = 0
group by filing, scenario, segment, coverage
