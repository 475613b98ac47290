-- The holdout, ranked by a GLM that has not seen it and by the present manual. One row for each tenth of
-- the exposure, and the total, which has each Gini index. Without losses, claims stand for them.
-- depends_on: {{ ref('onlevel', 'int_class_plan_findings') }}
{% set rankings = {'glm': 'trained_rate', 'manual': 'relativity'} %}
with

cells as (

    select
        plan_id,
        trained_rate,
        relativity,
        cast(sum(holdout_exposure) as double) as exposure,
        sum(cast(claim_count as double)) as claim_count,
        sum(cast(loss as double)) as loss
    from {{ ref('onlevel', 'int_glm_expected') }}
    where has_holdout and trained_rate is not null
    group by all
    having sum(holdout_exposure) > 0

),

plans as (

    select
        plan_id,
        sum(exposure) as all_exposure,
        max(loss) > 0 as has_loss,
        case when max(loss) > 0 then sum(loss) else nullif(sum(claim_count), 0) end as all_outcome,
        {% for name, rate in rankings.items() %}
            nullif(sum(exposure * {{ rate }}), 0) as all_{{ name }}{% if not loop.last %},{% endif %}
        {% endfor %}
    from cells
    group by plan_id

),

-- Cells of one rate stay together, since nothing ranks them.
rates as (

    {% for name, rate in rankings.items() %}
        select
            plan_id,
            '{{ name }}' as ranking,
            round({{ rate }}, 10) as rate,
            sum(exposure / all_exposure) as exposure_share,
            sum(case when has_loss then loss else claim_count end / all_outcome) as outcome_share,
            sum(exposure * {{ rate }} / all_{{ name }}) as expected_share
        from cells
        inner join plans using (plan_id)
        group by all
        {% if loop.first %}union all{% endif %}
    {% endfor %}

),

shares as (

    select
        *,
        sum(exposure_share) over rising as exposure_so_far,
        sum(outcome_share) over rising as outcome_so_far
    from rates
    window rising as (partition by plan_id, ranking order by rate rows unbounded preceding)

),

tenths as (

    select
        *,
        -- A rate that falls just on a boundary goes above it, whatever the last bit of a sum.
        least(1 + cast(floor(10 * (exposure_so_far - exposure_share / 2) + 1e-9) as int), 10) as tenth
    from shares

),

with_totals as (

    select
        plan_id,
        coalesce(tenth, 11) as place,
        {{ onlevel.key_or_total('tenth') }} as row_key,
        grouping(tenth) = 1 as is_total,
        {% for name in rankings %}
            {% set only = " filter (where ranking = '" ~ name ~ "')" %}
            {{ onlevel.from_double('sum(exposure_share)' ~ only, 4) }} as {{ name }}_share,
            {% for column, share in [('actual', 'outcome_share'), ('expected', 'expected_share')] %}
                {{ onlevel.from_double('sum(' ~ share ~ ')' ~ only ~ ' / sum(exposure_share)' ~ only, 4) }}
                    as {{ name }}_{{ column }},
            {% endfor %}
            case when grouping(tenth) = 1 then {{ onlevel.from_double(
                '1 - sum(exposure_share * (2 * outcome_so_far - outcome_share))' ~ only, 4
            ) }} end as {{ name }}_gini{% if loop.first %},{% endif %}
        {% endfor %}
    from tenths
    group by plan_id, rollup(tenth)

)

select {{ onlevel.described_columns() }}
from with_totals
inner join {{ ref('onlevel', 'int_class_plans') }} using (plan_id)
