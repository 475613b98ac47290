-- One row for each year of a rate level exhibit.
select * from {{ ref('onlevel', 'int_years') }}
where is_indicated
