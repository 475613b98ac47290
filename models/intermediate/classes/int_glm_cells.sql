-- The cells of the frequency model, with all the data, without the holdout, and by fold. What the manual
-- holds weights the exposure, which makes it an offset.
{{ config(materialized='view') }}
select
    plan_id,
    {{ onlevel.numbered('level', onlevel.level_slots()) }},
    {% for fold in range(1, 5) %}
        sum(case when fold = {{ fold }} then cast(given.exposure as double) * held_factor else 0 end)
            as fold_{{ fold }}_exposure,
        sum(case when fold = {{ fold }} then cast(given.claim_count as double) else 0 end)
            as fold_{{ fold }}_claim_count,
    {% endfor %}
    sum(cast(given.exposure as double) * held_factor) as exposure,
    sum(cast(given.exposure - holdout_exposure as double) * held_factor) as training_exposure,
    sum(cast(given.claim_count as double)) as claim_count,
    sum(case when has_holdout then 0 else cast(given.claim_count as double) end) as training_claim_count
from {{ ref('onlevel', 'int_glm_experience') }} as given
group by all
