-- Those steps with the two manuals side by side. Default steps are paired with each other, and those of the
-- user's own by their numbers.
{% set row = 'book_id, policy_key, row_place' %}
with

steps as (

    select
        *,
        {{ onlevel.step_in_words() }} as words,
        -- Against steps of the user's own, the default ones all come first.
        case when is_default and not min(is_default) over (partition by {{ row }}) then step - 1000 else step end
            as turn
    from {{ ref('onlevel', 'int_policy_steps') }}

)

select
    {{ row }},
    turn,
    step,
    scope,
    coverage,
    unit_id,
    min(is_default) as is_default,
    {% for manual in ['present', 'proposed'] %}
        {% for name in ['words', 'operation', 'table_row', 'operand_value', 'value', 'is_on_line'] %}
            max(case when manual = '{{ manual }}' then {{ name }} end) as {{ manual }}_{{ name }},
        {% endfor %}
    {% endfor %}
    max(description) as description
from steps
group by {{ row }}, turn, step, scope, coverage, unit_id
