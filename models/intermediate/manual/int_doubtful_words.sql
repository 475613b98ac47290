-- The operands that would have two meanings if the book had a column of numbers by their name. A factor that is
-- looked up by that very column would not, as with a table territory for territories 1, 2 and 3.
{{ config(materialized='ephemeral') }}
select steps.*
from {{ ref('onlevel', 'int_rating_steps') }} as steps
anti join {{ ref('onlevel', 'int_rating_lookups') }} as lookups
    on
        steps.class_id = lookups.class_id and steps.manual = lookups.manual and steps.slot = lookups.slot
        and steps.kind = 'table' and steps.operation = 'multiply' and not steps.is_interpolated
        and steps.word_slot in (lookups.variable_slot, lookups.column_slot)
where steps.prefix = '' and steps.word_slot is not null and steps.kind in ('table', 'step', 'base_rate', 'coverages')
