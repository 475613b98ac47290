-- The holdout, ranked by a GLM that has not seen it, by the present manual, and by the one over the other. One row
-- for each tenth of the exposure, and the total, which has each Gini index. Without losses, claims stand for them.
-- depends_on: {{ ref('onlevel', 'int_class_plan_findings') }}
{% set rankings = {'glm': 'glm_rate', 'manual': 'manual_rate', 'double': 'glm_rate / nullif(manual_rate, 0)'} %}
{% set figures = {
    'glm': {'actual': 'outcome', 'expected': 'glm'},
    'manual': {'actual': 'outcome', 'expected': 'manual'},
    'double': {'actual': 'outcome', 'glm': 'glm', 'manual': 'manual'},
} %}
with

cells as (

    select
        plan_id,
        trained_rate,
        relativity,
        cast(sum(holdout_exposure) as double) as exposure,
        sum(cast(given.claim_count as double)) as claim_count,
        sum(cast(given.loss as double)) as loss,
        sum(power(cast(given.claim_count as double), 2)) as count_squares,
        sum(power(cast(given.loss as double), 2)) as loss_squares
    from {{ ref('onlevel', 'int_glm_expected') }} as given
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
        nullif(sum(exposure * trained_rate), 0) / sum(exposure) as mean_glm,
        nullif(sum(exposure * relativity), 0) / sum(exposure) as mean_manual
    from cells
    group by plan_id

),

-- On a mean of 1, so that the unit of exposure does not decide which rates tie.
scaled as (

    select
        plan_id,
        trained_rate / mean_glm as glm_rate,
        relativity / mean_manual as manual_rate,
        exposure / all_exposure as exposure_share,
        case when has_loss then loss else claim_count end / all_outcome as outcome_share,
        case when has_loss then loss_squares else count_squares end / power(all_outcome, 2) as squared_shares
    from cells
    inner join plans using (plan_id)

),

-- The share of the exposure below a rate, and half of that at it. Cells of one rate stay together, since nothing
-- ranks them.
ranked as (

    select
        *,
        exposure_share * glm_rate as glm_share,
        exposure_share * manual_rate as manual_share,
        {% for name, rate in rankings.items() %}
            (sum(exposure_share) over (partition by plan_id order by round({{ rate }}, 10) nulls last))
            - (sum(exposure_share) over (partition by plan_id, round({{ rate }}, 10))) / 2
                as {{ name }}_rank{% if not loop.last %},{% endif %}
        {% endfor %}
    from scaled

),

-- Twice the area between the Lorenz curve and the diagonal is the mean of 2 x rank - 1 over the losses. So the
-- difference of two is a mean as well, and has the standard error of one.
differences as (

    select
        *,
        2 * (glm_rank - manual_rank) - (sum(outcome_share * 2 * (glm_rank - manual_rank)) over (partition by plan_id))
            as deviation
    from ranked

),

ginis as (

    select
        plan_id,
        11 as place,
        {% for name in ['glm', 'manual'] %}
            {{ onlevel.from_double('sum(outcome_share * (2 * ' ~ name ~ '_rank - 1))', 4) }} as {{ name }}_gini,
        {% endfor %}
        {{ onlevel.from_double('sqrt(sum(squared_shares * deviation * deviation))', 4) }} as gini_standard_error
    from differences
    group by plan_id

),

tenths as (

    {% for name in rankings %}
        select
            *,
            '{{ name }}' as ranking,
            -- A rate that falls just on a boundary goes above it, whatever the last bit of a sum.
            least(1 + cast(floor(10 * {{ name }}_rank + 1e-9) as int), 10) as tenth
        from ranked
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

with_totals as (

    select
        plan_id,
        {% for name, columns in figures.items() %}
            {% set only = " filter (where ranking = '" ~ name ~ "')" %}
            {{ onlevel.from_double('sum(exposure_share)' ~ only, 4) }} as {{ name }}_share,
            {% for column, share in columns.items() %}
                {{ onlevel.from_double('sum(tenths.' ~ share ~ '_share)' ~ only ~ ' / sum(exposure_share)' ~ only, 4) }}
                    as {{ name }}_{{ column }},
            {% endfor %}
        {% endfor %}
        coalesce(tenth, 11) as place,
        {{ onlevel.key_or_total('tenth') }} as row_key,
        grouping(tenth) = 1 as is_total
    from tenths
    group by plan_id, rollup(tenth)

)

select {{ onlevel.described_columns() }}
from with_totals
left join ginis using (plan_id, place)
inner join {{ ref('onlevel', 'int_class_plans') }} using (plan_id)
