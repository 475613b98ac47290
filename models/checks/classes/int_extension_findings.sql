-- Extension of exposures that does not apply, or is not of the exposure that earned the premium.
{{ onlevel.gathered_in_findings() }}
{% set at = {'scenario': 'scenario', 'record': "concat_ws(' ', segment, coverage)"} %}
{% set coverage = 'filing, scenario, segment, coverage' %}
with

plans as (

    select * from {{ ref('onlevel', 'int_class_plans') }}

),

by_extension as (

    select
        {{ coverage }},
        try_cast(year as int) as year
    from {{ ref('onlevel', 'int_indicated_levels') }}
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

)

select
    {{ onlevel.finding_of(
        'exposure_differs',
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
    {{ onlevel.finding_of(
        'exposure_unchecked',
        '{segment} {coverage}: extension of exposures takes the class experience to be all that earned the premium.
        Give earned_exposure to have that checked.', input="'premiums'", **at
    ) }}
from borrowed
where whole_exposure is null
union all
select
    {{ onlevel.finding_of(
        'no_extension',
        '{segment} {coverage}: on_level_method has no effect. Extension of exposures needs a base_rate, and class
        experience with a year and its premium.', input="'assumptions'", column="'on_level_method'", **at
    ) }}
from plans
anti join by_extension using ({{ coverage }})
where on_level_method = 'extension_of_exposures'
