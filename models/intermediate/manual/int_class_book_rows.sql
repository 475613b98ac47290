-- The book to re-rate, where it is in_force or the latest year of the class experience.
{{ config(materialized='view') }}
with

latest as (

    select
        class_id,
        max(year) as latest_year
    from {{ ref('onlevel', 'int_class_years') }}
    group by class_id

),

books as (

    select
        class_id,
        case book_input when 'class_experience' then 1 when 'in_force' then 2 end as source,
        case when book_input = 'class_experience' then latest_year end as year
    from {{ ref('onlevel', 'int_class_coverages') }}
    left join latest using (class_id)

)

select
    given.class_id,
    policy_id,
    unit_id,
    line,
    {{ onlevel.numbered('entry', onlevel.rating_shape().lookups) }},
    {{ onlevel.as_amount('exposure') }} as exposure,
    -- The premium of a year was charged at the rates of its time.
    cast(case when given.year is null then premium end as decimal(18, 2)) as recorded_premium
from {{ ref('onlevel', 'int_class_rows') }} as given
inner join books
    on given.class_id = books.class_id and given.source = books.source and given.year is not distinct from books.year
