-- The steps, with the part that each plays in the premium. See the macro analyse_steps.
with

roles as (

    {{ onlevel.step_roles(onlevel.rating_shape()) }}

)

select
    steps.*,
    coalesce(roles.is_on_line, true) as is_on_line,
    coalesce(roles.is_used, true) as is_used,
    coalesce(roles.is_multiplied, steps.is_default and steps.kind = 'table') as is_multiplied
from {{ ref('onlevel', 'int_rating_steps') }} as steps
left join roles on steps.program = roles.program and steps.position = roles.position
