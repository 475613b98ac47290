{# The drivers that a comparison splits further, each with its parts in order and their operands.
   The years dropped and added change the rows, and no operand. #}
{% macro driver_parts() %}
    {% set drivers = onlevel.drivers() %}
    {% set product = ['product_adjustment_factor'] %}
    {% set loads = ['excess_loss_factor', 'catastrophe_factor', 'catastrophe_per_exposure'] %}
    {{ return({
        'experience': {'years_dropped': [], 'shared_years': drivers.get('experience', []), 'years_added': []},
        'development': {
            'development': drivers.get('development', []) | reject('in', product + loads) | list,
            'product_adjustment': product,
            'loads': loads,
        },
    }) }}
{% endmacro %}


{# When a comparison takes each operand from the later side: ten times its driver's step, plus its part's place. #}
{% macro operand_turns() %}
    {% set parted, turns = onlevel.driver_parts(), {} %}
    {% for driver, names in onlevel.drivers().items() %}
        {% set step = loop.index %}
        {% for own in parted.get(driver, {'whole': names}).values() %}
            {% do turns.update(dict.fromkeys(own, 10 * step + loop.index)) %}
        {% endfor %}
    {% endfor %}
    {{ return(turns) }}
{% endmacro %}
