-- The cells of the severity model. Each keeps the sums that give the dispersion, deviance and likelihood
-- of its own rows, so that adding rows up loses nothing.
{% set slots = onlevel.slots() %}
{% set levels = onlevel.numbered('level', slots) %}
select
    plan_id,
    {{ levels }},
    is_holdout,
    cast(claim_count as double) as row_claims,
    cast(count(*) as double) as row_count,
    cast(sum(loss) as double) as loss,
    sum(cast(loss as double) * cast(loss as double)) as loss_squares,
    sum(ln(cast(loss as double))) as loss_logarithms
from {{ ref('onlevel', 'int_class_losses') }}
inner join {{ ref('onlevel', 'int_class_plans') }} using (plan_id)
where relativity_method = 'glm' and claim_count > 0 and loss > 0
group by all
