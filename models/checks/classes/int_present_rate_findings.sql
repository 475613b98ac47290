-- Premium that the present manual does not give, or that is taken to be at present rates.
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

by_changes as (

    select * from {{ ref('onlevel', 'parallelogram') }}
    where on_level_factor is not null

),

-- Factors by extension fit any manual, so it is held against the rate history where there is one.
history as (

    select
        {{ coverage }},
        year,
        coalesce(by_levels.on_level_factor, by_changes.on_level_factor) as history_factor
    from by_extension
    left join {{ ref('onlevel', 'on_level_premium') }} as by_levels using ({{ coverage }}, year)
    left join by_changes using ({{ coverage }}, year)
    qualify max(coalesce(by_levels.on_level_factor, by_changes.on_level_factor) != 1) over (partition by {{ coverage }})

),

factors as (

    select
        {{ coverage }},
        year,
        cast(case
            when
                indicated_by = 'extension_of_exposures'
                and coalesce(applied.on_level_factor = indicated_value, true) then history_factor
            else coalesce(applied.on_level_factor, indicated_value)
        end as double) as factor,
        extended.earned_premium,
        extended.on_level_earned_premium
    from {{ ref('onlevel', 'extension_of_exposures') }} as extended
    left join {{ ref('onlevel', 'rate_level') }} as applied using ({{ coverage }}, year)
    left join on_level using ({{ coverage }}, year)
    left join history using ({{ coverage }}, year)
    where year is not null

),

undated as (

    select class_id from {{ ref('onlevel', 'int_class_exposures') }}
    where year is null and premium is not null

),

by_default as (

    select plan_id from plans
    where not has_own_steps

),

charged as (

    select
        plan_id,
        sum(recorded_premium) as recorded_premium,
        sum(current_premium) as current_premium
    from {{ ref('onlevel', 'int_class_book') }}
    semi join by_default using (plan_id)
    where recorded_premium is not null
    group by plan_id, policy_key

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
        sum(cast(earned_premium as double) * factor) as recorded,
        cast(sum(on_level_earned_premium) as double) as manual,
        0 as odd_count
    from factors
    inner join plans using ({{ coverage }})
    where factor is not null and earned_premium is not null
    group by plan_id

),

unchecked as (

    select
        {{ coverage }},
        max(year) as year,
        max_by(indicated_value, year) as latest_factor
    from by_extension
    inner join factors using ({{ coverage }}, year)
    where factor is null
    group by {{ coverage }}

),

-- Only a rate history could explain a factor that is just the number of terms in a year, and there is none.
misscaled as (

    select
        *,
        coalesce(is_stated and source = 1 and abs(latest_factor / scale - 1) < 0.01, false) as is_certain
    from {{ ref('onlevel', 'int_term_scales') }}
    left join unchecked using ({{ coverage }})

),

misscaled_years as (

    select plan_id from misscaled
    where source = 1

),

unexplained as (

    select * from unchecked
    inner join plans using ({{ coverage }})
    anti join misscaled_years using (plan_id)

)

select
    {{ onlevel.finding_of(
        'manual_differs',
        "{segment} {coverage}: {subject} has a premium of {" ~ onlevel.shown('round(recorded, 0)') ~ "}, where the present
        manual gives {" ~ onlevel.shown('round(manual, 0)') ~ "}, a difference of
        {" ~ onlevel.shown('round(100 * (recorded / nullif(manual, 0) - 1), 1)') ~ "}%.{' Policies more than 1% apart: '
        || cast(nullif(odd_count, 0) as string) || '.'} Check the manual for a missing variable or fee, and
        rate_changes for a missing change.",
        input="'rating_factors'", **at
    ) }}
from recorded
inner join plans using (plan_id)
where odd_count > 0 or abs(recorded - manual) > 0.01 * manual
union all
{% for severity, condition in [
    ('warning', 'latest_factor not between 0.8 and 1.25'),
    ('note', 'latest_factor between 0.8 and 1.25 and abs(latest_factor - 1) > 0.005'),
] %}
    select
        {{ onlevel.finding_of(
            'manual_unchecked',
            '{segment} {coverage}: the on-level factors rest on the manual alone, and that of {year} is
            {' ~ onlevel.shown('latest_factor') ~ '}. A wrong base_rate, a missing variable or short terms counted as years would
            move the indication. Supply rate_changes to have that checked.', severity, input="'rating_factors'", **at
        ) }}
    from unexplained
    where {{ condition }}
    union all
{% endfor %}
{% for severity, condition in [('error', 'is_certain'), ('warning', 'not is_certain')] %}
    select
        {{ onlevel.finding_of(
            'terms_as_years',
            "{segment} {coverage}: the manual gives {" ~ onlevel.shown('round(ratio, 2)') ~ "} times the premium{', and ' ||
            " ~ onlevel.shown('round(scale, 2)') ~ " || ' times in ' || case when share < 0.9 then " ~ onlevel.percent('share') ~ "
            end || ' of the rows'}. So it seems that {case when (scale > 1) = (months < 12) then 'exposure counts each term of '
            || months || ' month(s) as a year' else 'exposure is in years and the rates are for ' || months || ' month(s)' end}{', and
            the on-level factor of ' || case when source = 1 then year end || ' is ' || " ~ onlevel.shown('latest_factor') ~ "}. Give
            exposure and base_rate in one unit, in which such a term is {" ~ onlevel.shown('round(months / 12e0, 4)') ~ "} of a year.
            If rates have changed that much, supply rate_changes.",
            severity, input='input', line='line', column="'exposure'", **at
        ) }}
    from misscaled
    where {{ condition }}
    union all
{% endfor %}
select
    {{ onlevel.finding_of(
        'class_premium_unadjusted',
        '{segment} {coverage}: the class experience has no year, so the loss ratios take its premium to be at present
        rates. If it is as charged, give year, or leave out premium, and the present manual is used.',
        input="'class_experience'", column="'premium'", **at
    ) }}
from plans
semi join undated using (class_id)
where relativity_method = 'loss_ratio'
