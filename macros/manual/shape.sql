{#
    The shape of the manuals, from which the rating SQL is written. It holds numbers and onlevel's own
    words, and no text of the user's. Coverages whose steps have one shape share a program.

    programs  By manual and scope: each program's steps, with what `analysed` adds.
    lookups   Each thing that is looked up for a row, by its slot: the variables that it is keyed on.
    levels    The lookups that may be multiplied in.
    words     The variables whose names a step uses for something else.
    impacts   The lookups by which the change is shown.

    Until int_rating_shape has rows, it is that of the default steps.
#}
{% macro rating_shape() %}
    {% set built = ref('onlevel', 'int_rating_shape') %}
    {% set relation = var('onlevel_rating_shape', none) or (
        execute and not var('onlevel_is_plan', false) and adapter.get_relation(built.database, built.schema, built.identifier)
    ) %}
    {% set columns = 'part, manual, scope, program, position, operation, kind, slot, variable_slot, round_to' %}
    {% set rows = run_query('select ' ~ columns ~ ' from ' ~ relation ~ ' order by ' ~ columns).rows if execute and relation else [] %}
    {% set shape = {'programs': {}, 'lookups': {}, 'levels': [], 'words': [], 'impacts': [], 'is_default': not rows} %}
    {% for manual in ['present', 'proposed'] %}
        {% do shape.programs.update({(manual, 'coverage'): {}, (manual, 'policy'): {}}) %}
    {% endfor %}

    {% for part, manual, scope, program, position, operation, kind, slot, variable, round_to in rows %}
        {% if part == 'step' %}
            {% do shape.programs[(manual, scope)].setdefault(program | int, []).append({
                'operation': operation, 'kind': kind, 'slot': slot | int, 'round_to': round_to | int,
            }) %}
        {% elif part == 'word' %}
            {% do shape.words.append(variable | int) %}
        {% else %}
            {% do shape.lookups.setdefault(slot | int, []).extend([variable | int] if variable else []) %}
            {% do shape.impacts.append(slot | int) if kind == 'impact' and slot | int not in shape.impacts else none %}
        {% endif %}
    {% endfor %}

    {# There is always one lookup, so that the models have their columns. #}
    {% for slot in ([] if shape.lookups else range(1, (1 if rows else var('onlevel_variable_count', 1)) + 1)) %}
        {% do shape.lookups.update({slot: [slot]}) %}
    {% endfor %}
    {% for (manual, scope), programs in shape.programs.items() %}
        {% do programs.update({0: onlevel.default_steps(shape.lookups if not rows else [])} if scope == 'coverage' and not programs else {}) %}
        {% for steps in programs.values() %}
            {% do onlevel.analyse_steps(steps) %}
            {% do shape.levels.extend(
                steps | selectattr('is_multiplied') | map(attribute='slot') if (manual, scope) == ('present', 'coverage') else []
            ) %}
        {% endfor %}
    {% endfor %}
    {% do shape.update({'levels': shape.levels | unique | sort or (shape.lookups | list)[:1]}) %}
    {{ return(shape) }}
{% endmacro %}


{# The lookups that have levels, which the class plan knows as level_1, level_2 and so on. #}
{% macro level_slots() %}
    {{ return(onlevel.rating_shape().levels) }}
{% endmacro %}


{# As int_rating_steps has them. A coverage that lacks one of the variables multiplies by 1. #}
{% macro default_steps(slots) %}
    {% set steps = [{'operation': 'start', 'kind': 'base_rate'}] %}
    {% for slot in slots %}
        {% do steps.append({'operation': 'multiply', 'kind': 'table', 'slot': slot}) %}
    {% endfor %}
    {% for operation, kind in [('add', 'policy_fee'), ('at_least', 'minimum_premium'), ('multiply', 'exposure')] %}
        {% do steps.append({'operation': operation, 'kind': kind}) %}
    {% endfor %}
    {{ return(steps) }}
{% endmacro %}


{# The lookups that one manual's steps read in one scope. #}
{% macro read_slots(shape, manual, scope) %}
    {% set steps = shape.programs[(manual, scope)].values() | sum(start=[]) %}
    {{ return(steps | selectattr('kind', 'in', ['table', 'column']) | map(attribute='slot') | select('in', shape.lookups) | unique | sort) }}
{% endmacro %}


{# What a row has in a lookup's columns, as one text. #}
{% macro typed_keys(shape, slot) -%}
    {%- set variables = shape.lookups[slot] -%}
    {%- if variables | length > 1 -%}
        concat_ws(chr(31){% for variable in variables %}, coalesce(variable_{{ variable }}, ''){% endfor %})
    {%- else -%}
        {{ 'variable_' ~ variables[0] if variables else 'cast(null as string)' }}
    {%- endif -%}
{%- endmacro %}


{# Of the columns stem_1, stem_2 and so on: the one whose number is in the column `number`. #}
{% macro pick(number, stem, numbers) -%}
    {%- if numbers -%}
        case {{ number }}{% for each in numbers %} when {{ each }} then {{ stem }}_{{ each }}{% endfor %} end
    {%- else -%}
        cast(null as int)
    {%- endif -%}
{%- endmacro %}
