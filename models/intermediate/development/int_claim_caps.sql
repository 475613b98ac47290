-- Each cap that any scenario puts on a coverage's claims.
-- A table of its own, so that no other selection has the records read again.
select distinct
    books.coverage_id,
    choices.claim_cap
from {{ ref('onlevel', 'int_choices') }} as choices
inner join {{ ref('onlevel', 'int_books') }} as books using (filing, segment, coverage)
where choices.claim_cap is not null
