-- A level that rests on one claim, and a coverage whose claims are largely those of one policy.
{{ onlevel.gathered_in_findings() }}
{% set at = {'scenario': 'scenario', 'record': "concat_ws(' ', segment, coverage)"} %}
{% set slots = onlevel.level_slots() %}
{% set levels = onlevel.numbered('level', slots) %}
{% set variable = '(partition by plan_id, variable)' %}
with

factors as (

    select * from {{ ref('onlevel', 'int_fitted_factors') }}

),

relativities as (

    select * from {{ ref('onlevel', 'int_reviewed_relativities') }}

),

-- Of a row with several claims, the largest is at least their mean. A cell without a count says nothing of them.
claims as (

    select
        plan_id,
        level_offset,
        {{ levels }},
        cast(loss as double) as row_loss,
        capped_loss,
        greatest(cast(coalesce(claim_count, 1) as double), 1) as row_claims,
        coalesce(claim_count > 0, false) as is_counted,
        has_policies
    from {{ ref('onlevel', 'int_class_losses') }}
    inner join {{ ref('onlevel', 'int_class_plans') }} using (plan_id)
    where loss > 0

),

rated_claims as (

    select
        claims.*,
        case when is_counted then row_loss / ({{ onlevel.product_of_levels('severity', slots) }}) end as rated_loss
    from claims
    {{ onlevel.join_levels('factors', 'claims', slots) }}

),

claim_levels as (

    select * from rated_claims
    unpivot (place for heading in ({{ levels }}))  -- noqa: PRS

),

rated_levels as (

    select
        plan_id,
        place,
        sum(rated_loss) as all_rated_loss
    from claim_levels
    group by plan_id, place

),

-- The GLM weighs a claim against the severity that it expects.
shares as (

    select
        plan_id,
        place,
        row_claims > 1 as is_mean,
        capped_loss / nullif(row_claims, 0) as amount,
        case
            when relativity_method = 'glm' then rated_loss / nullif(all_rated_loss, 0) else row_loss / nullif(loss, 0)
        end
        / nullif(row_claims, 0) as share
    from claim_levels
    inner join relativities using (plan_id, place)
    inner join rated_levels using (plan_id, place)
    where is_counted or has_policies

),

-- A claim under a twentieth of its level's losses cannot move it far.
largest as (

    select * from shares
    where share > 0.05
    qualify row_number() over (partition by plan_id, place order by share desc, amount desc, is_mean asc) = 1

),

-- A penalty or a shape keeps a level from following its own losses, so it falls no further than to the present.
lessened as (

    select
        *,
        greatest(
            experience_value * (1 - share),
            case when is_restrained then least(experience_value, current_relativity) else 0 end
        ) as value_without,
        sum(case when experience_value is not null then adjusted_exposure end) over {{ variable }} as all_exposure,
        max(case when is_base then place end) over {{ variable }} as base_place,
        first_value(case when follows_experience then place end) over (
            partition by plan_id, variable order by follows_experience desc, adjusted_exposure desc, place asc
        ) as largest_place
    from relativities
    left join largest using (plan_id, place)

),

-- A claim of the base level moves all the others, and the largest of them stands for the rest.
drivers as (

    select
        *,
        case when is_base then largest_place else place end as moved_place,
        mean_experience - (experience_value - value_without) * adjusted_exposure / nullif(all_exposure, 0)
            as mean_without
    from lessened
    where share is not null and credibility > 0

),

reweighted as (

    select
        drivers.*,
        moved.level as moved_level,
        cast(moved.selected_relativity as double) as relativity_with,
        moved.current_relativity as moved_current,
        base.current_relativity as base_current,
        {% for side in ['moved', 'base'] %}
            {{ side }}.credibility / nullif(greatest(mean_without, 0), 0)
            * coalesce(
                case when {{ side }}.place = drivers.place then value_without end, {{ side }}.experience_value, 0
            )
            + (1 - {{ side }}.credibility) * {{ side }}.current_index as {{ side }}_index{% if loop.first %},{% endif %}
        {% endfor %}
    from drivers
    inner join relativities as moved on drivers.plan_id = moved.plan_id and drivers.moved_place = moved.place
    -- As an inner join, DuckDB may first pair every moved level with every other.
    left join relativities as base on drivers.plan_id = base.plan_id and drivers.base_place = base.place
    where moved.follows_experience and drivers.base_place is not null

),

-- As in class_relativities, a level that would be rated at nothing keeps its present relativity.
without as (

    select
        *,
        case
            when moved_index > 1e-9 and base_index > 1e-9 then base_current * moved_index / base_index
            else moved_current
        end as relativity_without
    from reweighted

),

driven as (

    select
        *,
        count(*) over {{ variable }} - 1 as other_count,
        row_number() over (
            partition by plan_id, variable
            order by round(abs(ln(relativity_with / relativity_without)), 6) desc, place asc
        ) as turn
    from without
    where abs(ln(nullif(greatest(relativity_with, 0), 0) / relativity_without)) > ln(1.25) + 1e-4

),

policies as (

    select
        class_id,
        sum(claim_count) as policy_claims,
        min(claim_line) as line
    from {{ ref('onlevel', 'int_class_claims') }}
    where status = 'used' and policy_id is not null and claim_count > 0
    group by class_id, policy_id

),

busiest as (

    select
        class_id,
        max(policy_claims) as most_claims,
        sum(policy_claims) as all_claims,
        max_by(line, policy_claims - coalesce(line, 0) * 1e-10) as line
    from policies
    group by class_id
    having count(*) >= 100 and 10 * max(policy_claims) > sum(policy_claims)

)

select
    {{ onlevel.finding_of(
        'one_claim_drives_level',
        """{segment} {coverage}: one claim of {case when is_mean then 'at least ' end}{cast(round(amount) as bigint)} is
        {cast(round(100 * share) as bigint)}% of the experience of {variable} {level}{case when is_base
        then ', the base level' end}. Without it, the relativity{case when is_base then ' of ' || moved_level end} would be
        about {cast(relativity_without as decimal(18, 2))}, and not {cast(relativity_with as decimal(18, 2))}.{case
        when other_count > 0 then ' One claim drives ' || other_count || ' more of its levels.' end} Give or lower a
        claim_cap, raise the class_credibility_standard, merge levels, or select.""", input='experience_input', **at
    ) }}
from driven
where turn = 1
union all
select
    {{ onlevel.finding_of(
        'one_policy_drives_claims',
        '{segment} {coverage}: the policy of this row has {' ~ onlevel.shown('most_claims') ~ '} of the
        {' ~ onlevel.shown('all_claims') ~ '} claims. Credibility counts them as independent, so its levels and layers are
        trusted too far. Check that its policy_id is no placeholder. Then select those relativities, or rate it apart.',
        input='case when takes_listed_claims then claim_input else experience_input end', line='busiest.line',
        record=at.record
    ) }}
from busiest
inner join {{ ref('onlevel', 'int_class_coverages') }} using (class_id)
