-- The years of each coverage's class experience.
select
    class_id,
    filing,
    segment,
    coverage,
    year
from (select distinct class_id, year from {{ ref('onlevel', 'int_class_exposures') }}) as years
inner join {{ ref('onlevel', 'int_class_coverages') }} using (class_id)
where year is not null
