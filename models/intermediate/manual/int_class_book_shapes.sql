-- Whether such a book has just one row for each policy. If so, nothing need be added up by policy.
select
    class_id,
    count(distinct policy_id) = count(*) as has_single_rows,
    sum(case when exposure < 0 then exposure end) as returned_exposure
from {{ ref('onlevel', 'int_class_book_rows') }}
group by class_id
