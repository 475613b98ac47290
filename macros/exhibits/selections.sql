{# A part of int_known_selections.yml. dbt offers it only once the whole project is parsed. #}
{% macro declared(part) %}
    {{ return(graph.nodes['model.onlevel.int_known_selections'].config.meta[part] if execute else {}) }}
{% endmacro %}


{% macro known_selections() %}
    {% set known = {} %}
    {% for input in ['factors', 'assumptions'] %}
        {% for name, selection in onlevel.declared(input).items() %}
            {% do known.update({name: dict(selection, input=input, name=name, operand=selection.get('operand', name))}) %}
        {% endfor %}
    {% endfor %}
    {{ return(known) }}
{% endmacro %}


{# What a selection feeds or alters, near or far, up to the factors that the rate level reads. Each comes
   with the exhibit that must derive it for that to be so: * for any, and blank if it need not be derived. #}
{% macro fed_by(name, by='') %}
    {% set factors, found = onlevel.declared('factors'), [] %}
    {% set known = factors.get(name) or onlevel.declared('assumptions')[name] %}
    {% for way in ['feeds', 'alters'] %}
        {% for outlet in known.get(way, []) %}
            {% set fed, _, exhibit = outlet.partition(' by ') %}
            {% set derived_by = exhibit or ('*' if way == 'alters' else by) %}
            {% do found.append((fed, derived_by)) %}
            {% if not factors.get(fed, {}).driver %}
                {% do found.extend(onlevel.fed_by(fed, derived_by)) %}
            {% endif %}
        {% endfor %}
    {% endfor %}
    {{ return(found | unique | list) }}
{% endmacro %}


{# A selection's value in a column of its own, which is only as wide as its kind needs. #}
{% macro held(value, known) -%}
    {%- set places = onlevel.declared('kinds').get(known.kind, {}).get('places', 6) -%}
    cast({{ value }} as decimal({{ 18 + places }}, {{ places }}))
{%- endmacro %}


{# The selections that the rate level calculation reads: by year, and for all years. #}
{% macro rate_level_factors() %}
    {{ return(onlevel.declared('factors').items() | selectattr('1.driver') | map('first') | list) }}
{% endmacro %}


{% macro rate_level_assumptions() %}
    {% set known = onlevel.known_selections().values() | selectattr('input', 'eq', 'assumptions') %}
    {{ return(known | selectattr('driver') | map(attribute='operand') | list) }}
{% endmacro %}


{% macro rate_level_amounts() %}
    {{ return(['earned_premium', 'earned_exposure', 'reported_loss', 'paid_loss', 'reported_count', 'unit_places']) }}
{% endmacro %}


{% macro rate_level_operands() %}
    {{ return(onlevel.rate_level_amounts() + onlevel.rate_level_factors() + onlevel.rate_level_assumptions()) }}
{% endmacro %}


{# The operands of each driver. complement_trend is left out, since it acts only through complement. #}
{% macro drivers() %}
    {% set known = onlevel.known_selections().values() | rejectattr('name', 'eq', 'complement_trend') | list %}
    {% set drivers = {} %}
    {% for driver in onlevel.declared('drivers') %}
        {% set names = known | selectattr('driver', 'eq', driver) | map(attribute='operand') | list %}
        {% do drivers.update({driver: (onlevel.rate_level_amounts() if driver == 'experience' else []) + names}) %}
    {% endfor %}
    {{ return(drivers) }}
{% endmacro %}
