-- The holdout, ranked by a GLM that has not seen it and by the present manual. One row for each tenth of
-- the exposure, and the total, which has each Gini index. Without losses, claims stand for them.
{% set rankings = {'glm': 'trained_rate', 'manual': 'relativity'} %}
with

holdout as (

    select
        *,
        case when max(loss) over (partition by plan_id) > 0 then loss else claim_count end as outcome
    from {{ ref('onlevel', 'int_glm_expected') }}
    where is_holdout and trained_rate is not null and exposure > 0

),

-- Cells of one rate stay together, since nothing ranks them.
rates as (

    {% for name, rate in rankings.items() %}
        select
            plan_id,
            '{{ name }}' as ranking,
            cast({{ rate }} as decimal(28, 10)) as rate,
            sum({{ onlevel.as_amount('exposure') }}) as exposure,
            sum({{ onlevel.as_amount('outcome') }}) as outcome,
            sum({{ onlevel.as_amount('exposure * ' ~ rate) }}) as expected
        from holdout
        group by all
        {% if loop.first %}union all{% endif %}
    {% endfor %}

),

shares as (

    select
        plan_id,
        ranking,
        {% for name in ['exposure', 'outcome', 'expected'] %}
            cast({{ name }} as double) / nullif(cast(sum({{ name }}) over whole as double), 0) as {{ name }}_share,
        {% endfor %}
        {% for name in ['exposure', 'outcome'] %}
            cast(sum({{ name }}) over rising as double) / nullif(cast(sum({{ name }}) over whole as double), 0)
                as {{ name }}_so_far{% if loop.first %},{% endif %}
        {% endfor %}
    from rates
    window
        whole as (partition by plan_id, ranking),
        rising as (partition by plan_id, ranking order by rate)

),

tenths as (

    select
        *,
        1 + cast(floor(10 * (exposure_so_far - exposure_share / 2)) as int) as tenth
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
