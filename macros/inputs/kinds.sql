{# The kinds of number that an input column can hold. A value lies strictly between the bounds. #}
{% macro number_kinds() %}
    {% set trillion = 1000000000000 %}
    {{ return({
        'money': {'type': 'decimal(14, 2)', 'places': 2, 'above': -trillion, 'below': trillion},
        'count': {'type': 'decimal(14, 2)', 'places': 2, 'above': -trillion, 'below': trillion},
        'exposure': {'type': 'decimal(18, 6)', 'places': 6, 'above': -trillion, 'below': trillion},
        'factor': {'type': 'decimal(9, 6)', 'places': 6, 'above': 0, 'below': 1000, 'percent': true},
        'rate': {'type': 'decimal(9, 6)', 'places': 6, 'above': -1, 'below': 999, 'percent': true},
        'number': {'type': 'decimal(22, 10)', 'places': 10, 'above': -trillion, 'below': trillion, 'percent': true},
        'figure': {'type': 'decimal(32, 10)', 'places': 10, 'above': -(10 ** 18), 'below': 10 ** 18, 'percent': true},
        'year': {'type': 'int', 'places': 0, 'above': 1799, 'below': 2300},
        'whole': {'type': 'int', 'places': 0, 'above': 0, 'below': 1000000},
    }) }}
{% endmacro %}


{# The columns whose codes are matched without regard to case. #}
{% macro code_columns() %}
    {{ return(['filing', 'scenario', 'segment', 'coverage', 'territory']) }}
{% endmacro %}


{# The names of the inputs' columns that hold amounts, where 0 stands for nothing. #}
{% macro amount_columns() %}
    {% set names = [] %}
    {% for node in (graph.nodes.values() if execute else []) if node.package_name == 'onlevel' %}
        {% for column in node.columns.values() if node.name.startswith('stg_') %}
            {% if column.config.meta.kind in ('money', 'count', 'exposure') %}
                {% do names.append(column.name) %}
            {% endif %}
        {% endfor %}
    {% endfor %}
    {{ return(names | unique | sort) }}
{% endmacro %}
