-- The cells of the frequency model, with all the data and without the holdout. What the manual holds
-- weights the exposure, which makes it an offset.
{{ config(materialized='view') }}
select
    plan_id,
    {{ onlevel.numbered('level', onlevel.level_slots()) }},
    sum(cast(given.exposure as double) * held_factor) as exposure,
    sum(cast(given.exposure - holdout_exposure as double) * held_factor) as training_exposure,
    sum(cast(given.claim_count as double)) as claim_count,
    sum(case when has_holdout then 0 else cast(given.claim_count as double) end) as training_claim_count
from {{ ref('onlevel', 'int_glm_experience') }} as given
group by all
