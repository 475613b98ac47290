-- Every row of the class experience is in a level, or is counted as left out.
select * from {{ ref('onlevel', 'class_control_totals') }}
where difference != 0
