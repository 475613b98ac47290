-- Each row of the book under the new manual, before any limit on its policy's change.
{{ config(materialized='view') }}
select
    book.*,
    {{ onlevel.as_cents(onlevel.manual_premium(
        'book.exposure', 'new_relativity', 'proposed_base_rate', 'proposed_policy_fee', 'proposed_minimum_premium'
    )) }} as manual_premium
from {{ ref('onlevel', 'int_class_rerated') }} as book
inner join {{ ref('onlevel', 'int_class_targets') }} using (plan_id)
inner join {{ ref('onlevel', 'int_class_solutions') }} using (plan_id)
