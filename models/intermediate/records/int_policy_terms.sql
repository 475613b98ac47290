-- Records are earned once for all scenarios, so the term is the base scenario's.
-- A table of its own, so that no other selection has the records read again.
select
    books.coverage_id,
    cast(given.value as int) as given_term
from {{ ref('onlevel', 'int_books') }} as books
inner join {{ ref('onlevel', 'int_selection_rows') }} as given
    on
        books.filing = given.filing
        and given.segment in ('*', books.segment)
        and given.coverage in ('*', books.coverage)
where given.input = 'assumptions' and given.name = 'policy_term_months' and given.scenario = 'base'
qualify row_number() over (partition by books.coverage_id order by given.segment = '*', given.coverage = '*') = 1
