-- The relativities of each variable. The experience and the present relativities are each put on a mean
-- of 1, weighted by credibility, and brought back to the base level. One row for each level.
{% set coverage = 'filing, scenario, segment, coverage' %}
{% set variable = '(partition by plan_id, slot)' %}
{% set step = onlevel.step %}
{% set per_unit = onlevel.per_unit() %}
with

fitted as (

    select
        {{ coverage }},
        variable,
        level,
        relativity as glm_relativity,
        cast(coalesce(actual_count, 0) as decimal(24, 6)) as fitted_count
    from {{ ref('onlevel', 'glm_relativities') }}

),

sized as (

    select
        {{ coverage }},
        variable,
        level,
        indicated_relativity as sized_indicated,
        credibility as sized_credibility,
        weighted_relativity as sized_weighted
    from {{ ref('onlevel', 'limited_severities') }}

),

-- What a GLM holds, it does not measure. Limits and deductibles are measured in their own exhibit.
levels as (

    select
        *,
        not is_sized and (relativity_method != 'glm' or held_relativity is null) as is_measured
    from {{ ref('onlevel', 'int_class_levels') }}

),

experience as (

    select
        {{ coverage }},
        plan_id,
        slot,
        variable,
        level,
        level_id as place,
        variable || ': ' || level as row_key,
        false as is_total,
        is_base,
        base_level,
        carries_six,
        relativity_method,
        class_credibility_basis,
        manual_relativity,
        current_relativity,
        territory_change,
        territory_relativity,
        selected_value,
        is_held,
        is_tried,
        base_relativity,
        cast(typed_relativity as decimal(24, 6)) as typed_relativity,
        input = 'rating_tables' as is_of_table,
        base_relativity is not null as has_scale,
        typed_relativity is not null as is_typed,
        glm_relativity,
        is_measured,
        is_sized,
        sized_indicated,
        sized_credibility,
        sized_weighted,
        case when is_held then 'Held' when territory_change is not null then 'Held, by the proposed rates' end as basis,
        coalesce(exposure, 0) as exposure,
        case when is_measured then coalesce(adjusted_exposure, 0) end as adjusted_exposure,
        -- A GLM earns credibility only by the claims that it was fitted to.
        case when has_counts then coalesce(fitted_count, cast(coalesce(claim_count, 0) as decimal(24, 6))) end
            as claim_count,
        case when has_losses then cast(round(coalesce(loss, 0), 2) as decimal(24, 2)) end as loss,
        case when is_measured and class_credibility_basis != 'buhlmann_straub' then class_credibility_standard end
            as class_credibility_standard,
        variances.within_variance,
        variances.between_variance,
        variances.credibility_constant
    from levels
    left join fitted using ({{ coverage }}, variable, level)
    left join sized using ({{ coverage }}, variable, level)
    left join {{ ref('onlevel', 'int_class_variances') }} as variances using (plan_id, slot)

),

-- Six places, or enough for seven digits where the unit of exposure is small, as a dollar of insured value is.
{% set size = 'sum(cast(coalesce(loss, claim_count) as double)) over ' ~ variable ~ ' / nullif(sum(cast(
    greatest(exposure, coalesce(adjusted_exposure, 0)) as double)) over ' ~ variable ~ ', 0)' %}
sizes as (

    select
        *,
        {{ size }} as size
    from experience

),

placed as (

    select
        *,
        cast(case when size > 0 and size < 0.01 then least(6 - floor(log10(size)), 12) else 6 end as int) as unit_places
    from sizes

),

pure_premiums as (

    select
        *,
        {{ onlevel.ratio('coalesce(loss, claim_count)', 'greatest(exposure, 0)', per_unit) }} as pure_premium,
        case
            when not is_measured then null
            when relativity_method = 'glm' then glm_relativity
            else {{ onlevel.ratio('coalesce(loss, claim_count)', 'greatest(adjusted_exposure, 0)', per_unit) }}
        end as experience_value
    from placed

),

means as (

    select
        *,
        {% for name, value, places in [
            ('mean_experience', 'experience_value', per_unit), ('mean_current', 'current_relativity', 6),
        ] %}
            {{ onlevel.ratio(
                'sum(' ~ onlevel.product([value, 'adjusted_exposure']) ~ ') over ' ~ variable,
                'sum(case when ' ~ value ~ ' is not null then adjusted_exposure end) over ' ~ variable, places
            ) }} as {{ name }},
        {% endfor %}
        case
            when class_credibility_basis = 'buhlmann_straub'
                then coalesce({{ onlevel.buhlmann_credibility(
                    'adjusted_exposure', 'credibility_constant', step(4)
                ) }}, 0)
            when class_credibility_standard is null then 1
            else {{ onlevel.square_root_credibility(
                "coalesce(case when class_credibility_basis = 'claims' then claim_count else exposure end, 0)",
                'class_credibility_standard', step(4)
            ) }}
        end as credibility_by_rule
    from pure_premiums

),

indices as (

    select
        *,
        {{ onlevel.ratio('experience_value', 'mean_experience', 6) }} as experience_index,
        {{ onlevel.ratio('current_relativity', 'mean_current', 6) }} as current_index,
        -- No level is rated at nothing for want of losses.
        coalesce(experience_value < 0 or mean_experience <= 0, true)
        or (experience_value = 0 and credibility_by_rule = 1) as keeps_present
    from means

),

credible as (

    select
        *,
        case
            when not is_measured then sized_credibility when keeps_present then 0 else credibility_by_rule
        end as credibility
    from indices

),

weighted as (

    select
        *,
        {{ onlevel.credibility_weighted('credibility', 'experience_index', 'current_index', 6) }} as weighted_index
    from credible

),

rebased as (

    select
        *,
        {{ onlevel.to_base('pure_premium', step(4)) }} as one_way_relativity,
        coalesce(sized_indicated, {{ onlevel.to_base('experience_value', step(4)) }}) as indicated_relativity,
        coalesce(
            sized_weighted, case when not keeps_present then {{ onlevel.to_base('weighted_index', step(4)) }} end,
            current_relativity
        ) as weighted_relativity
    from weighted

),

selected as (

    select
        *,
        coalesce(
            typed_relativity, territory_relativity, selected_value,
            case when is_held or is_tried then current_relativity end, weighted_relativity
        ) as selected_relativity,
        credibility = 0 as credibility_is_nil
    from rebased

)

select {{ onlevel.described_columns() }}
from selected
