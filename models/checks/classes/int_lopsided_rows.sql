-- Rows of class experience whose claims lack their exposure, their amount or their count, where other rows have both
-- and no other row of the policy supplies it. `amount` is the figure that is left without its fellow.
{{ config(meta={'needs': 'int_manual_coverages'}) }}
{% set levels = onlevel.numbered('level', onlevel.level_slots()) %}
{% set lacks = {
    'exposure': 'exposure <= 0 and (claim_count > 0 or loss > 0)',
    'loss': 'claim_count > 0 and coalesce(loss, 0) = 0',
    'count': 'loss > 0 and coalesce(claim_count, 0) = 0',
} %}
with

with_claims as (

    select
        class_id,
        line,
        policy_id,
        coalesce(year, 0) as year,
        {{ levels }},
        exposure,
        claim_count,
        loss,
        {% for name, condition in lacks.items() %}
            coalesce({{ condition }}, false) as lacks_{{ name }}{% if not loop.last %},{% endif %}
        {% endfor %}
    from {{ ref('onlevel', 'int_class_rows') }}
    where source = 1 and (claim_count > 0 or loss > 0)

),

-- Cells may keep all their claims on rows of their own.
habits as (

    select
        class_id,
        max(exposure > 0) as pairs_exposure,
        coalesce(max(claim_count > 0 and loss > 0), false) as pairs_amounts,
        count(loss) > 0 as has_losses
    from with_claims
    group by class_id

),

suspects as (

    select * from with_claims
    inner join habits using (class_id)
    where
        (lacks_exposure and (pairs_exposure or policy_id is not null))
        or (pairs_amounts and (lacks_loss or lacks_count))

),

policies as (

    select
        class_id,
        policy_id,
        coalesce(year, 0) as year,
        sum(exposure) > 0 as is_exposed,
        max({{ lacks['loss'] }}) and max({{ lacks['count'] }}) as is_split
    from {{ ref('onlevel', 'int_class_rows') }}
    semi join suspects using (class_id, policy_id)
    where source = 1
    group by class_id, policy_id, coalesce(year, 0)

),

judged as (

    select * from suspects
    left join policies using (class_id, policy_id, year)

)

{% for kind, amount, condition in [
    ("'no_exposure'", 'case when has_losses then coalesce(loss, 0) else claim_count end',
        'lacks_exposure and not coalesce(is_exposed, not pairs_exposure)'),
    ("case when loss is null then 'blank_loss' else 'nil_loss' end", 'claim_count',
        'lacks_loss and pairs_amounts and not coalesce(is_split, false)'),
    ("'no_count'", 'loss', 'lacks_count and pairs_amounts and not coalesce(is_split, false)'),
] %}
    select
        {{ kind }} as kind,
        class_id,
        line,
        {{ levels }},
        {{ "case when has_losses then 'loss' else 'claim_count' end" if loop.first else "'" ~ amount ~ "'" }} as figure,
        cast({{ amount }} as double) as amount
    from judged
    where {{ condition }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
