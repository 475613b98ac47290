-- The GLM's relativities with their errors, and actual against expected. One row for each level.
-- depends_on: {{ ref('onlevel', 'int_class_plan_findings') }}
{% set slots = onlevel.level_slots() %}
{% set has_estimate = "status in ('fitted', 'reference', 'held', 'anchored')" %}
{% set levels = onlevel.numbered('level', slots) %}
with

estimates as (

    select
        plan_id,
        level_id,
        {% for part in ['frequency', 'severity'] %}
            max(case when part = '{{ part }}' and {{ has_estimate }} then estimate end) as {{ part }},
            max(case when part = '{{ part }}' then standard_error end) as {{ part }}_error,
        {% endfor %}
        min({{ has_estimate }} and not is_nearly_aliased) as is_estimated,
        max(part = 'severity') as has_severity,
        case
            when max(status = 'anchored') then 'Left to the main effects'
            when max(is_penalised and status = 'fitted') then 'No error under a penalty'
            when max(is_shaped and status = 'fitted') then 'No error under a shape'
        end as remark
    from {{ ref('onlevel', 'int_glm_estimates') }}
    inner join {{ ref('onlevel', 'int_glm_levels') }} using (plan_id, level_id)
    where sample = 'all' and is_sound
    group by all

),

outcomes as (

    select
        plan_id,
        coalesce({{ levels }}, null) as level_id,
        {% for name in ['expected_count', 'expected_loss'] %}
            cast(sum({{ name }}) as decimal(28, 6)) as all_{{ name }},
        {% endfor %}
        sum(claim_count) as all_claim_count,
        sum(loss) as all_loss
    from {{ ref('onlevel', 'int_glm_expected') }}
    group by {{ onlevel.each_level('plan_id', slots) }}  -- noqa: PRS

),

combined as (

    select
        *,
        case when is_estimated then frequency + coalesce(severity, 0) end as logarithm,
        1.959964 * sqrt(power(frequency_error, 2) + case when has_severity then power(severity_error, 2) else 0 end)
            as margin
    from {{ ref('onlevel', 'int_class_levels') }}
    inner join estimates using (plan_id, level_id)
    left join outcomes using (plan_id, level_id)

),

figures as (

    select
        filing,
        scenario,
        segment,
        coverage,
        variable,
        level,
        level_id as place,
        variable || ': ' || level as row_key,
        false as is_total,
        {% for name, value in {
            'frequency_relativity': 'exp(frequency)', 'frequency_standard_error': 'frequency_error',
            'severity_relativity': 'exp(severity)', 'severity_standard_error': 'severity_error',
            'relativity': 'exp(logarithm)', 'lower_bound': 'exp(logarithm - margin)',
            'upper_bound': 'exp(case when margin > 20 then null else logarithm + margin end)',
        }.items() %}
            {{ onlevel.from_double(value, 6) }} as {{ name }},
        {% endfor %}
        remark,
        all_claim_count as actual_count,
        round(all_expected_count, 2) as expected_count,
        case when has_severity then round(all_loss, 0) end as actual_loss,
        case when has_severity then round(all_expected_loss, 0) end as expected_loss
    from combined

),

compared as (

    select
        *,
        {{ onlevel.ratio('actual_loss', 'expected_loss', 3) }} as actual_to_expected
    from figures

)

select {{ onlevel.described_columns() }}
from compared
