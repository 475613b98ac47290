-- The cells of the severity model, with all the data and without the holdout. Each keeps the sums that give
-- the dispersion, deviance and likelihood of its own rows, so that adding rows up loses nothing.
{% set loss = 'cast(given.loss as double)' %}
select
    plan_id,
    {{ onlevel.numbered('level', onlevel.level_slots()) }},
    cast(given.claim_count as double) as row_claims,
    {% for name in ['claim_count', 'loss'] %}
        cast(sum(given.{{ name }}) as double) as {{ name }},
        cast(sum(case when is_holdout then 0 else given.{{ name }} end) as double) as training_{{ name }},
    {% endfor %}
    cast(count(*) as double) as row_count,
    sum({{ loss }} * {{ loss }}) as loss_squares,
    sum(ln({{ loss }})) as loss_logarithms
from {{ ref('onlevel', 'int_class_losses') }} as given
inner join {{ ref('onlevel', 'int_class_plans') }} using (plan_id)
where fits_glm and given.claim_count > 0 and given.loss > 0
group by all
