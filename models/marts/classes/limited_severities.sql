-- Factors for limits and deductibles, layer by layer. One row for each level. Each step from one level to the next is
-- weighted against that of the present manual, by the claims that reach its layer.
-- depends_on: {{ ref('onlevel', 'int_class_choice_findings') }}
{% set step = onlevel.step %}
{% set variable = 'partition by plan_id, slot' %}
{% set so_far = '(' ~ variable ~ ', is_supported order by amount)' %}
with

levels as (

    select
        filing,
        scenario,
        segment,
        coverage,
        plan_id,
        slot,
        level_id,
        variable,
        level,
        variable || ': ' || level as row_key,
        false as is_total,
        amount,
        is_limit,
        is_base,
        base_level,
        base_relativity,
        current_relativity,
        carries_six,
        coalesce(own_standard, case when class_credibility_basis != 'exposure' then class_credibility_standard end)
            as class_credibility_standard
    from {{ ref('onlevel', 'int_size_levels') }}

),

layers as (

    select
        *,
        layer_loss is not null as is_supported,
        cast(row_number() over ({{ variable }} order by amount nulls last, level_id) as int) as place,
        -- Whole dollars, where that leaves five digits.
        max(layer_from = 0 and layer_loss >= 10000 * cast(claim_count as double)) over ({{ variable }})
        and not carries_six as is_in_dollars
    from levels
    left join {{ ref('onlevel', 'int_size_layers') }} using (plan_id, level_id)

),

-- Layer severity = loss in the layer / all the claims that could show it
severities as (

    select
        *,
        case
            when is_limit and is_in_dollars then {{ onlevel.ratio('layer_loss', 'claim_count', 0) }}
            when is_limit then {{ onlevel.ratio('layer_loss', 'claim_count', 2) }}
        end as layer_severity,
        {{ onlevel.ratio('whole_loss', 'claim_count', 2) }} as mean_severity
    from layers

),

-- Limited severity = the sum of the layer severities up to the limit
limited as (

    select
        *,
        cast(case
            when is_limit then sum(layer_severity) over {{ so_far }}
            else {{ onlevel.ratio('limited_loss', 'claim_count', 2) }}
        end as decimal(24, 2)) as limited_severity
    from severities

),

-- Loss elimination ratio = 1 - the product of (1 - loss in the layer / loss above its start) up to the deductible
--     Of a limit: 1 - limited severity / mean severity
eliminated as (

    select
        *,
        case
            when is_limit then {{ onlevel.ratio('mean_severity - limited_severity', 'mean_severity', 6) }}
            else {{ onlevel.from_double(
                '1 - ' ~ onlevel.chained('1 - cast(layer_loss as double) / cast(loss_above as double)', so_far), 6
            ) }}
        end as loss_elimination_ratio
    from limited

),

costs as (

    select
        *,
        case when is_limit then cast(limited_severity as decimal(24, 6)) else 1 - loss_elimination_ratio end as cost,
        case when is_supported then lag(level) over {{ so_far }} end as level_before
    from eliminated

),

-- A step is a level's cost, or its present relativity, over that of the level before.
steps as (

    select
        *,
        {{ onlevel.to_base('cost', step(4)) }} as indicated_relativity,
        {% for name, value in [('indicated_step', 'cost'), ('present_step', 'current_relativity')] %}
            case when is_supported then {{ onlevel.ratio(value, 'lag(' ~ value ~ ') over ' ~ so_far, 6) }} end
                as {{ name }},
        {% endfor %}
        case
            when level_before is null then null
            when class_credibility_standard is null then 1
            else {{ onlevel.square_root_credibility('layer_claim_count', 'class_credibility_standard', step(4)) }}
        end as credibility
    from costs

),

weighted as (

    select
        *,
        {{ onlevel.credibility_weighted('credibility', 'indicated_step', 'present_step', 6) }} as weighted_step,
        coalesce(min(credibility) over ({{ variable }}) = 1, false) as is_fully_credible
    from steps

),

chains as (

    select
        *,
        case when is_supported then {{ onlevel.from_double(
            onlevel.chained('greatest(coalesce(weighted_step, 1), 0.000001)', so_far), 6
        ) }} end as weighted_index
    from weighted

),

rebased as (

    select
        *,
        coalesce(
            nullif(case
                when is_fully_credible then indicated_relativity
                else {{ onlevel.to_base('weighted_index', step(4)) }}
            end, 0),
            current_relativity
        ) as weighted_relativity,
        base_relativity is not null as has_scale,
        indicated_relativity is null as keeps_present
    from chains

)

select {{ onlevel.described_columns() }}
from rebased
