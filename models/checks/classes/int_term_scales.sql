-- Exposure in another unit than the rates: the manual gives the latest premium times the number of terms in a year, or
-- over it. `share` is the part of the rows that is so, where the manual gives the premium of the rest.
{{ config(meta={'needs': 'int_manual_coverages'}) }}
{% set coverage = 'filing, scenario, segment, coverage' %}
with

plans as (

    select * from {{ ref('onlevel', 'int_class_plans') }}
    where is_rated

),

lengths as (

    select
        cast(id as int) as months,
        directions.direction
    from range(1, 37) as numbers (id)  -- noqa: AL05
    cross join (values (1), (-1)) as directions (direction)

),

-- Without policy_term_months, the usual short terms are tried.
terms as (

    select
        plan_id,
        months,
        coalesce(months = policy_term_months, false) as is_stated,
        power(12e0 / months, direction) as scale
    from plans
    cross join lengths
    where
        (months <= 9 or months >= 18)
        and (months = policy_term_months or (coalesce(policy_term_months, 12) = 12 and months in (1, 3, 6)))

),

latest as (

    select
        class_id,
        max(year) as latest_year
    from {{ ref('onlevel', 'int_class_years') }}
    group by class_id

),

history as (

    select
        {{ coverage }},
        year,
        cast(on_level_factor as double) as history_factor
    from {{ ref('onlevel', 'parallelogram') }}
    where on_level_factor is not null and year is not null

),

years as (

    select
        plan_id,
        year,
        cast(on_level_earned_premium as double) / nullif(cast(earned_premium as double), 0)
        / coalesce(history_factor, 1) as ratio,
        coalesce(history_factor, 1) as history_factor
    from {{ ref('onlevel', 'extension_of_exposures') }}
    inner join plans using ({{ coverage }})
    inner join latest using (class_id)
    left join history using ({{ coverage }}, year)
    where year = latest_year

),

dated as (

    select
        plan_id,
        class_id,
        year,
        history_factor,
        cast(base_rate as double) as base_rate,
        cast(coalesce(policy_fee, 0) as double) as policy_fee,
        cast(coalesce(minimum_premium, 0) as double) as minimum_premium
    from years
    inner join plans using (plan_id)
    where not has_own_coverage_steps and abs(ratio - 1) > 0.01

),

missed as (

    select plan_id from {{ ref('onlevel', 'int_class_book') }}
    where recorded_premium > 0
    group by plan_id
    having abs(sum(current_premium) - sum(recorded_premium)) > 0.01 * sum(recorded_premium)

),

-- The rows of a year are rated only in cells, so here the default steps are taken roughly.
charged as (

    select
        plan_id,
        1 as source,
        line,
        greatest(base_rate * relativity * held_factor + policy_fee, minimum_premium) * cast(exposure as double)
        / history_factor as manual,
        cast(premium as double) as recorded
    from {{ ref('onlevel', 'int_class_rows') }}
    inner join dated using (class_id, year)
    where source = 1 and premium > 0
    union all
    select
        plan_id,
        2 as source,
        line,
        cast(current_premium as double) as manual,
        cast(recorded_premium as double) as recorded
    from {{ ref('onlevel', 'int_class_book') }}
    semi join missed using (plan_id)
    where recorded_premium > 0

),

rows_scaled as (

    select
        plan_id,
        source,
        months,
        is_stated,
        scale,
        min(case when abs(manual / recorded / scale - 1) < 0.1 then line end) as line,
        avg(cast(abs(manual / recorded / scale - 1) < 0.1 as int)) as share,
        avg(cast(abs(manual / recorded - 1) < 0.1 as int)) as sound_share,
        sum(manual) / sum(recorded) as ratio
    from charged
    inner join terms using (plan_id)
    group by plan_id, source, months, is_stated, scale

),

scaled as (

    select
        plan_id,
        source,
        months,
        is_stated,
        scale,
        line,
        share,
        ratio
    from rows_scaled
    where share >= 0.02 and share + sound_share >= 0.9
    union all
    select
        plan_id,
        1 as source,
        months,
        is_stated,
        scale,
        null as line,
        null as share,
        ratio
    from years
    inner join terms using (plan_id)
    where abs(ratio / scale - 1) < case when is_stated then 0.2 else 0.1 end

)

select
    scaled.*,
    {{ coverage }},
    case when source = 1 then experience_input else book_input end as input
from scaled
inner join plans using (plan_id)
qualify row_number() over (partition by plan_id, source order by share desc nulls last, scale desc) = 1
