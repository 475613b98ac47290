{#
    Follows the values through a program, and adds to each step:

    is_on_line     The premium comes through it: the last run of steps, and those that it starts from.
    is_used        The premium depends on it.
    holds_premium  Its value is an amount of premium, and not a factor or a flat charge.
    is_flat        It joins premium with something that is not, as a fee or a minimum does.
    is_multiplied  It reads a table to which the whole premium is proportional, flat charges and bounds apart.
#}
{% macro analyse_steps(steps) %}
    {% set line, used = [steps | length], [steps | length] %}
    {% for step in steps | reverse %}
        {% set position, is_start = loop.revindex, step.operation == 'start' %}
        {% set read = [step.slot] if step.kind == 'step' else [] %}
        {% do step.update({'position': position, 'is_on_line': position in line, 'is_used': position in used}) %}
        {% do line.extend((read if is_start else [position - 1]) if step.is_on_line else []) %}
        {% do used.extend(read + ([] if is_start else [position - 1]) if step.is_used else []) %}
    {% endfor %}

    {# Without a base rate, premium is what is on the line, and any named result that is added to it. #}
    {% set has_base = steps | selectattr('is_used') | selectattr('kind', 'eq', 'base_rate') | list %}
    {% for step in steps %}
        {% set before = loop.previtem if step.operation != 'start' and not loop.first else {'factors': []} %}
        {% set read = steps[step.slot - 1] if step.kind == 'step' else {'factors': [loop.index] if step.kind == 'table' else []} %}
        {% set reads_premium = step.kind == 'base_rate' or read.holds_premium or (not has_base and step.kind == 'step') %}
        {% set is_sum = step.operation not in ('start', 'multiply', 'divide') %}
        {% set is_flat = is_sum and (not before.holds_premium) != (not reads_premium) %}
        {% if not is_sum %}
            {% set factors = before.factors + ([] if step.operation == 'divide' else read.factors) %}
        {% elif is_flat %}
            {% set factors = read.factors if reads_premium else before.factors %}
        {% elif step.operation in ('at_least', 'at_most') and step.kind != 'step' %}
            {% set factors = before.factors %}
        {% else %}
            {% set factors = before.factors | select('in', read.factors) | list %}
        {% endif %}
        {% do step.update({
            'factors': factors, 'is_flat': is_flat, 'reads_premium': reads_premium,
            'holds_premium': before.holds_premium or reads_premium if has_base else step.is_on_line,
        }) %}
    {% endfor %}
    {% for step in steps %}
        {% do step.update({'is_multiplied': steps[-1].factors.count(loop.index) == 1}) %}
    {% endfor %}
{% endmacro %}


{# Those roles, as rows. The default steps need none. #}
{% macro step_roles(shape) -%}
    select distinct * from (
        values (0, 0, true, true, true)
        {%- for programs in shape.programs.values() %}
        {%- for program, steps in programs.items() if program %}
        {%- for step in steps %},
        ({{ program }}, {{ step.position }}, {{ step.is_on_line | lower }}, {{ step.is_used | lower }}, {{ step.is_multiplied | lower }})
        {%- endfor %}
        {%- endfor %}
        {%- endfor %}
    ) as roles (program, position, is_on_line, is_used, is_multiplied)
{%- endmacro %}
