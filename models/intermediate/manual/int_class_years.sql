-- The years of each coverage's class experience.
select distinct
    class_id,
    filing,
    segment,
    coverage,
    year
from {{ ref('onlevel', 'int_class_exposures') }}
inner join {{ ref('onlevel', 'int_class_coverages') }} using (class_id)
where year is not null
