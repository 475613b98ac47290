-- Those tallies, with the coverage of the manual that each belongs to.
{{ config(materialized='ephemeral') }}
select
    tallies.*,
    manuals.class_id
from {{ ref('onlevel', 'int_class_tallies') }} as tallies
left join {{ ref('onlevel', 'int_manual_coverages') }} as manuals
    on
        lower(tallies.filing) = lower(manuals.filing)
        and lower(tallies.segment) = lower(manuals.segment)
        and lower(tallies.coverage) = lower(manuals.coverage)
