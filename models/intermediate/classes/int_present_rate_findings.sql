-- Premium that the present manual does not give, and on-level factors that it cannot be trusted for.
{{ onlevel.gathered_in_findings() }}
{% set at = {'scenario': 'scenario', 'record': "concat_ws(' ', segment, coverage)"} %}
{% set coverage = 'filing, scenario, segment, coverage' %}
with

plans as (

    select * from {{ ref('onlevel', 'int_class_plans') }}

),

on_level as (

    select
        {{ coverage }},
        try_cast(year as int) as year,
        indicated_by,
        indicated_value
    from {{ ref('onlevel', 'int_indicated_levels') }}
    where name = 'on_level_factor'

),

by_extension as (

    select * from on_level
    where indicated_by = 'extension_of_exposures'

),

-- Without premium of its own, the class experience is set against that of the whole year.
unpriced as (

    select distinct class_id from {{ ref('onlevel', 'int_class_codes') }}
    where input = 'class_experience' and unpriced_count > 0

),

borrowed as (

    select
        {{ coverage }},
        year,
        extended.earned_exposure as class_exposure,
        given.earned_exposure as whole_exposure
    from {{ ref('onlevel', 'extension_of_exposures') }} as extended
    inner join by_extension using ({{ coverage }}, year)
    inner join {{ ref('onlevel', 'int_premium_years') }} as given using (filing, segment, coverage, year)
    inner join plans using ({{ coverage }})
    inner join unpriced using (class_id)

),

charged as (

    select
        plan_id,
        sum(recorded_premium) as recorded_premium,
        sum(current_premium) as current_premium
    from {{ ref('onlevel', 'int_class_book') }}
    where recorded_premium is not null
    group by plan_id, unit

),

recorded as (

    select
        plan_id,
        'the book' as subject,
        cast(sum(recorded_premium) as double) as recorded,
        cast(sum(current_premium) as double) as manual,
        count(case when abs(recorded_premium - current_premium) > 1 + 0.01 * current_premium then 1 end) as odd_count
    from charged
    group by plan_id
    union all
    select
        plan_id,
        'the experience, once on-levelled,' as subject,
        sum(
            cast(extended.earned_premium as double) * cast(coalesce(applied.on_level_factor, indicated_value) as double)
        ) as recorded,
        cast(sum(extended.on_level_earned_premium) as double) as manual,
        0 as odd_count
    from {{ ref('onlevel', 'extension_of_exposures') }} as extended
    left join {{ ref('onlevel', 'rate_level') }} as applied using ({{ coverage }}, year)
    left join on_level using ({{ coverage }}, year)
    inner join plans using ({{ coverage }})
    where coalesce(applied.on_level_factor, indicated_value) is not null
    group by plan_id

)

select
    {{ onlevel.finding(
        'warning', 'manual_differs',
        "{segment} {coverage}: {subject} has a premium of {" ~ onlevel.shown('round(recorded, 0)') ~ "}, where the present
        manual gives {" ~ onlevel.shown('round(manual, 0)') ~ "}, a difference of
        {" ~ onlevel.shown('round(100 * (recorded / nullif(manual, 0) - 1), 1)') ~ "}%.{' Policies more than 1% apart: '
        || cast(nullif(odd_count, 0) as string) || '.'} Check the manual for a missing variable, fee or rate change.",
        input="'rating_factors'", **at
    ) }}
from recorded
inner join plans using (plan_id)
where odd_count > 0 or abs(recorded - manual) > 0.01 * manual
union all
select
    {{ onlevel.finding(
        'warning', 'exposure_differs',
        '{segment} {coverage}: in {' ~ onlevel.listing('cast(year as string)') ~ '} the class experience has an exposure of
        {' ~ onlevel.shown('round(sum(class_exposure), 2)') ~ '}, and the premium is for
        {' ~ onlevel.shown('round(sum(whole_exposure), 2)') ~ '}. So the on-level factors by extension of exposures are wrong, and
        with them the indication. Give class_experience its own premium, or supply rate_changes.',
        input="'class_experience'", column="'exposure'", **at
    ) }}
from borrowed
where abs(class_exposure - whole_exposure) > 0.005 * whole_exposure
group by {{ coverage }}
union all
select distinct
    {{ onlevel.finding(
        'note', 'exposure_unchecked',
        '{segment} {coverage}: extension of exposures takes the class experience to be all that earned the premium.
        Give earned_exposure to have that checked.', input="'premiums'", **at
    ) }}
from borrowed
where whole_exposure is null
union all
select
    {{ onlevel.finding(
        'warning', 'no_extension',
        '{segment} {coverage}: on_level_method has no effect. Extension of exposures needs a base_rate, and class
        experience with a year and its premium.', input="'assumptions'", column="'on_level_method'", **at
    ) }}
from plans
anti join by_extension using ({{ coverage }})
where on_level_method = 'extension_of_exposures'
