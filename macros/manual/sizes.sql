{# The methods that price a variable from the sizes of claims, as a list for SQL. #}
{% macro size_methods() -%}
    'increased_limits', 'loss_elimination'
{%- endmacro %}


{# Stands for no limit, and for the end of an open band. #}
{% macro unlimited() -%}
    cast(10000000000000 as decimal(18, 2))
{%- endmacro %}


{# The amount that a level names, such as $1,000. A percentage is none. #}
{% macro level_amount(level) -%}
    case
        when lower({{ level }}) in ('unlimited', 'no limit') then {{ onlevel.unlimited() }}
        when instr({{ level }}, '%') = 0 and {{ onlevel.cell_number(level) }} >= 0
            then cast({{ onlevel.cell_number(level) }} as decimal(18, 2))
    end
{%- endmacro %}


{# Joins to each row the level of its limit, as `limits`, and that of its deductible, as `deductibles`. #}
{% macro join_sizes(relation, rows) -%}
    {%- for alias, condition in [('limits', ''), ('deductibles', 'not ')] %}
    left join {{ relation }} as {{ alias }}
        on {{ rows }}.plan_id = {{ alias }}.plan_id and {{ condition }}{{ alias }}.is_limit
        and {{ alias }}.level_id in ({{ onlevel.numbered(rows ~ '.level', onlevel.level_slots()) }})
    {%- endfor %}
{%- endmacro %}
