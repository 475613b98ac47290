-- Every record is in an exhibit, or is counted as left out. Records with errors stop the build first.
select * from {{ ref('onlevel', 'control_totals') }}
where difference != 0
