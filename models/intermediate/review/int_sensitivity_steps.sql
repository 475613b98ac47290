-- A step down and a step up in each main assumption, for each coverage.
with

assumptions (place, assumption, step_name) as (

    values
    (1, 'loss_trend', 'sensitivity_trend_step'),
    (2, 'loss_development', 'sensitivity_development_step'),
    (3, 'fixed_expense', 'sensitivity_rate_step'),
    (4, 'variable_expense', 'sensitivity_rate_step'),
    (5, 'profit_provision', 'sensitivity_rate_step'),
    (6, 'loss_discount_factor', 'sensitivity_rate_step'),
    (7, 'credibility_standard', 'sensitivity_credibility_step'),
    (8, 'complement', 'sensitivity_rate_step')

),

directions (direction, sign) as (

    values ('down', -1), ('up', 1)

)

select
    selections.filing,
    selections.scenario,
    selections.segment,
    selections.coverage,
    assumptions.place,
    assumptions.assumption,
    directions.direction,
    assumptions.assumption || ' ' || directions.direction as trial,
    selections.value as step,
    cast(directions.sign * selections.value as decimal(9, 6)) as move
from {{ ref('onlevel', 'selections') }} as selections
inner join assumptions on selections.name = assumptions.step_name
cross join directions
