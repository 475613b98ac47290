-- Each place where a calculation needs a factor or an assumption. A key that does not apply is *.
with

experience as (

    select * from {{ ref('onlevel', 'int_experience') }}

),

calculations as (

    {{ onlevel.places('years', 'experience', year='year') }}
    union all
    {{ onlevel.places('indication', 'experience') }}
    union all
    {{ onlevel.places('written', 'experience', year='year') }}
    where is_latest and is_weighted_by_written
    union all
    {{ onlevel.places('half_years', ref('onlevel', 'int_half_year_totals'), year='year') }}
    where is_complete
    union all
    {{ onlevel.places('territories', ref('onlevel', 'stg_territory_experience'), 'territory', 'year') }}
    union all
    {{ onlevel.places('industry', ref('onlevel', 'stg_industry_experience'), 'territory', 'year') }}
    union all
    {{ onlevel.places('deviation', ref('onlevel', 'stg_territory_rates')) }}

),

uses as (

    select
        input,
        name,
        default_value,
        {{ onlevel.pieces('used_in', "' '") }} as calculation
    from {{ ref('onlevel', 'int_known_selections') }}

)

select distinct
    calculations.filing,
    calculations.segment,
    calculations.coverage,
    calculations.territory,
    calculations.year,
    calculations.age_months,
    uses.input,
    uses.name,
    uses.default_value
from calculations
inner join uses using (calculation)
