-- The cells of the severity model, with all the data, without the holdout, and by fold. Each keeps the sums that
-- give the dispersion, deviance and likelihood of its own rows, so that adding rows up loses nothing.
{% set loss = 'cast(given.loss as double)' %}
select
    plan_id,
    {{ onlevel.numbered('level', onlevel.level_slots()) }},
    cast(given.claim_count as double) as row_claims,
    {% for name in ['claim_count', 'loss'] %}
        cast(sum(given.{{ name }}) as double) as {{ name }},
        cast(sum(case when is_holdout then 0 else given.{{ name }} end) as double) as training_{{ name }},
        {% for fold in range(1, 5) %}
            cast(sum(case when fold = {{ fold }} then given.{{ name }} else 0 end) as double)
                as fold_{{ fold }}_{{ name }},
        {% endfor %}
    {% endfor %}
    cast(count(*) as double) as row_count,
    sum({{ loss }} * {{ loss }}) as loss_squares,
    sum(ln({{ loss }})) as loss_logarithms
from {{ ref('onlevel', 'int_class_losses') }} as given
inner join {{ ref('onlevel', 'int_class_plans') }} using (plan_id)
where fits_glm and given.claim_count > 0 and given.loss > 0
group by all
