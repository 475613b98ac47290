-- The coverages whose manuals are printed, in each scenario. The first of a segment has its policy steps.
-- depends_on: {{ ref('onlevel', 'int_rating_findings') }}
select
    plans.plan_id,
    plans.class_id,
    plans.filing,
    plans.scenario,
    plans.segment,
    plans.coverage,
    plans.plan_id = plans.book_id as is_first,
    plans.has_own_steps or coalesce(segments.is_detailed, false) as is_detailed
from {{ ref('onlevel', 'int_class_plans') }} as plans
left join {{ ref('onlevel', 'int_class_segments') }} as segments on plans.book_id = segments.book_id
