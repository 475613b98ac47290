-- Whether such a book has just one row for each policy. If so, nothing need be added up by policy. Nor are the
-- rows of in_force, under steps of the user's own: two like vehicles are then not one of twice the exposure.
with

shapes as (

    select
        class_id,
        count(distinct policy_id) = count(*) as has_single_rows,
        sum(case when exposure < 0 then exposure end) as returned_exposure
    from {{ ref('onlevel', 'int_class_book_rows') }}
    group by class_id

)

select
    shapes.*,
    has_single_rows or (book_input = 'in_force' and has_own_coverage_steps) as keeps_rows
from shapes
inner join {{ ref('onlevel', 'int_class_coverages') }} as coverages on shapes.class_id = coverages.class_id
