-- Values that give the same in both manuals are one entry, so that their rows can be added up.
{% set columns = ['row_id', 'other_line', 'value'] %}
with

paired as (

    select
        value_id,
        {% for manual in ['present', 'proposed'] %}
            {% for name in columns %}
                max(case when manual = '{{ manual }}' then {{ name }} end) as {{ manual }}_{{ name }},
            {% endfor %}
        {% endfor %}
        max(label) as label
    from {{ ref('onlevel', 'int_class_matches') }}
    group by value_id

)

select
    *,
    cast(dense_rank() over (
        order by
            class_id, slot, present_row_id nulls last, present_value nulls last, proposed_row_id nulls last,
            proposed_value nulls last, label nulls last
    ) as int) as entry_id
from {{ ref('onlevel', 'int_class_values') }}
inner join paired using (value_id)
