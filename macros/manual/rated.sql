{#
    The one way to rate: a query that takes `rows` through one manual's steps in one scope. It gives the
    columns `kept`, and the last value as `rated`. With `traced`, it gives each value_N and operand_N too.

    `terms` is joined to the rows by `key`, and has class_id. For the scope coverage it also has base_rate,
    policy_fee and minimum_premium, and the rows have exposure and their entries, with entry_offset for the
    proposed manual. For the scope policy the rows have coverages, and present_N or proposed_N for each lookup.

    `arithmetic` is one of:
    exact   Whole numbers of twelfth places, as in units.sql.
    double  The same steps in doubles, which will do to search for a base rate.
    held    Doubles, at a base rate of 1 and without rounding, flat charges, bounds or the tables that
            have levels. What is left is the factor that the relativities must allow for.
#}
{% macro rated(shape, rows, terms, kept, manual, scope='coverage', arithmetic='exact', key='plan_id', traced=false) -%}
{%- do onlevel.allow_long_chains() -%}
{%- set programs = shape.programs[(manual, scope)] -%}
{%- set count = programs.values() | map('length') | max | default(0) -%}
{%- set slots = onlevel.read_slots(shape, manual, scope) -%}
{%- set numbers = programs.values() | sum(start=[]) | selectattr('kind', 'eq', 'number') | map(attribute='position') | unique | list -%}
{%- set is_exact = arithmetic == 'exact' -%}
{%- set own_steps = ref('onlevel', 'int_rating_steps') -%}
{%- set entries = ref('onlevel', 'int_class_operands' if (manual, scope) == ('proposed', 'coverage') else 'int_class_entries') -%}
with

programs as (
    select
        class_id,
        max(program) as program
        {%- for position in numbers %},
        {{ onlevel.operand_as('max(case when position = ' ~ position ~ ' then number end)', is_exact) }} as number_{{ position }}
        {%- endfor %}
    from {{ own_steps }}
    where manual = '{{ manual }}' and scope = '{{ scope }}'
    group by class_id
),

program_terms as (
    select
        *
        {%- for name in (['base_rate', 'policy_fee', 'minimum_premium'] if scope == 'coverage' else []) %},
        {{ onlevel.operand_as(name if loop.first else 'coalesce(' ~ name ~ ', 0)', is_exact) }} as {{ name }}_operand
        {%- endfor %}
    from {{ terms }} as given_terms
    left join programs using (class_id)
),

step_0 as (
    select
        {{ kept | join(', ') }},
        program
        {%- for name in (['base_rate', 'policy_fee', 'minimum_premium'] if scope == 'coverage' else []) %},
        {{ name }}_operand
        {%- endfor %}
        {%- for position in numbers %},
        number_{{ position }}
        {%- endfor %}
        {%- for slot in slots %},
        {%- set units = manual ~ '_' ~ slot if scope == 'policy' else 'lookup_' ~ slot ~ '.' ~ ('held' if arithmetic == 'held' else manual) ~ '_units' %}
        {{ units if is_exact else 'cast(' ~ units ~ ' as double) / 1e12' }} as looked_up_{{ slot }}
        {%- endfor %},
        {%- set amount = 'exposure' if scope == 'coverage' else 'coverages' %}
        {{ onlevel.amount_units('given_rows.' ~ amount) if is_exact else 'cast(given_rows.' ~ amount ~ ' as double)' }} as {{ amount }}_operand
    from {{ rows }} as given_rows
    {%- for slot in slots if scope == 'coverage' %}
    inner join (select entry_id, {{ 'held' if arithmetic == 'held' else manual }}_units from {{ entries }}) as lookup_{{ slot }}
        on coalesce(given_rows.entry_{{ slot }}{{ ' + given_rows.entry_offset' if manual == 'proposed' }}, 0) = lookup_{{ slot }}.entry_id
    {%- endfor %}
    inner join program_terms using ({{ key }})
)
{%- set first = 'coverages_operand' if scope == 'policy' else 'base_rate_operand' %}
{%- for position in range(1, count + 1) %},
{%- set before = first if loop.first else 'value_' ~ (position - 1) %}
{%- set values, operands = {}, {} %}
{%- for program, steps in programs.items() if steps | length >= position %}
    {%- set step = steps[position - 1] %}
    {%- set operand = onlevel.operand_of(step, slots) %}
    {%- do operands.setdefault(operand, []).append(program) %}
    {%- do values.setdefault(onlevel.step_value(step, before, operand, arithmetic), []).append(program) %}
{%- endfor %}
{%- set is_shared = scope == 'coverage' and values.values() | map('length') | first == programs | length %}

step_{{ position }} as (
    select
        *,
        {%- if traced %}
        {{ onlevel.by_program(operands, 'null', is_shared) }} as operand_{{ position }},
        {%- endif %}
        {{ onlevel.by_program(values, before, is_shared) }} as value_{{ position }}
    from step_{{ position - 1 }}
)
{%- endfor %}

select
    {{ kept | join(', ') }},
    {%- for position in range(1, count + 1) if traced %}
    value_{{ position }}, operand_{{ position }},
    {%- endfor %}
    {{ onlevel.fenced('value_' ~ count if count else first) }} as rated
from step_{{ count }}
{%- endmacro %}


{% macro operand_as(value, is_exact) -%}
    {{ onlevel.units(value) if is_exact else 'cast(' ~ value ~ ' as double)' }}
{%- endmacro %}


{# An operand that means nothing is an error elsewhere. #}
{% macro operand_of(step, slots) %}
    {% if step.kind in ('table', 'column') and step.slot in slots %}
        {{ return('looked_up_' ~ step.slot) }}
    {% endif %}
    {% set named = {'number': 'number_' ~ step.position, 'step': 'value_' ~ step.slot} %}
    {% set given = ['base_rate', 'policy_fee', 'minimum_premium', 'exposure', 'coverages'] %}
    {{ return(named.get(step.kind) or (step.kind ~ '_operand' if step.kind in given else '0')) }}
{% endmacro %}


{% macro by_program(arms, otherwise, is_shared) -%}
    {%- if is_shared -%}
        {{ arms | first }}
    {%- else -%}
        case
        {%- for value, programs in arms.items() %}
            when program in ({{ programs | join(', ') }}) then {{ value }}
        {%- endfor %}
            else {{ otherwise }}
        end
    {%- endif -%}
{%- endmacro %}


{# One step. Its round_to is in millionths. A bound is not `greatest`, which would pass over a null. #}
{% macro step_value(step, before, operand, arithmetic) %}
    {% set unit = 1000000 * step.round_to if step.round_to and arithmetic != 'held' else 1 %}
    {% set bound = 'case when ' ~ before ~ ' < ' ~ operand ~ ' then {} when ' ~ before ~ ' >= ' ~ operand ~ ' then {} end' %}
    {% set value = {
        'start': operand,
        'multiply': before ~ ' * ' ~ operand,
        'divide': before ~ ' / nullif(' ~ operand ~ ', 0)',
        'add': before ~ ' + ' ~ operand,
        'subtract': before ~ ' - ' ~ operand,
        'at_least': bound.format(operand, before),
        'at_most': bound.format(before, operand),
    }[step.operation] %}
    {% if arithmetic == 'held' and step.is_flat %}
        {{ return(operand if step.reads_premium else before) }}
    {% elif arithmetic == 'exact' and step.operation in ('multiply', 'divide') %}
        {% set formula = onlevel.units_product if step.operation == 'multiply' else onlevel.units_quotient %}
        {{ return(formula(before, operand, unit) ~ (' * ' ~ unit if unit > 1 else '')) }}
    {% elif unit == 1 %}
        {{ return(value) }}
    {% elif arithmetic == 'exact' %}
        {{ return(onlevel.count_of_units('(' ~ value ~ ')', unit) ~ ' * ' ~ unit) }}
    {% endif %}
    {# A double may just miss a tie. #}
    {{ return('round((' ~ value ~ ') * 1.0000000000001e0 / ' ~ unit ~ 'e-12) * ' ~ unit ~ 'e-12') }}
{% endmacro %}
