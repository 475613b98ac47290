-- The number by which the models know each rating variable, and a name to print. One row for each spelling.
{% set names = onlevel.variable_names() %}
{% set headings = {} %}
{% for plain in onlevel.input('rating_tables', with_columns=names).columns %}
    {% do headings.update({'v' ~ plain | replace('_', ''): plain}) %}
{% endfor %}
{% if var('onlevel_variables', none) %}
    select distinct
        slot,
        {{ onlevel.variable_key(onlevel.plain_code(onlevel.tidy('variable'))) }} as variable_key,
        min(trim(variable)) over (partition by slot) as variable_name
    from {{ var('onlevel_variables') }}
{% else %}
    select * from (
        values (0, '', ''){% for name in names %},
            ({{ loop.index }}, '{{ name }}', '{{ headings.get(name, name[1:]) }}'){% endfor %}
    ) as named (slot, variable_key, variable_name)
{% endif %}
