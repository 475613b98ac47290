-- The number by which the models know each rating variable.
{% set names = onlevel.variable_names() %}
{% if var('onlevel_variables', none) %}
    select distinct
        slot,
        {{ onlevel.variable_key(onlevel.plain_code(onlevel.tidy('variable'))) }} as variable_key
    from {{ var('onlevel_variables') }}
{% else %}
    select * from (
        values (0, ''){% for name in names %}, ({{ loop.index }}, '{{ name }}'){% endfor %}
    ) as named (slot, variable_key)
{% endif %}
