-- Each entry: its row and value in each manual, and its level if it has one. The entry 0 stands for a lookup
-- that a coverage lacks. held_units is 1 for a level, whose relativity is measured and not held.
with

levels as (

    select
        class_id,
        slot,
        row_key,
        min(level_id) as level_id,
        min(manual_relativity) as manual_relativity,
        max(typed_relativity) is null as is_selectable
    from {{ ref('onlevel', 'int_manual_levels') }}
    group by all

),

{% for manual in ['present', 'proposed'] %}
    {{ manual }} as (

        select
            class_id,
            row_id as {{ manual }}_row_id,
            line as {{ manual }}_line,
            level as {{ manual }}_level,
            {% if loop.first %}
                level_id,
                manual_relativity
            {% else %}
                case when is_selectable then level_id end as selected_level_id
            {% endif %}
        from {{ ref('onlevel', 'int_table_rows') }}
        left join levels using (class_id, slot, row_key)
        where manual = '{{ manual }}'

    ),

{% endfor %}
entries as (

    select
        entry_id,
        class_id,
        slot,
        label,
        {% for manual in ['present', 'proposed'] %}
            {{ manual }}_row_id,
            {{ manual }}_value,
            min({{ manual }}_other_line) as {{ manual }}_other_line{% if loop.first %},{% endif %}
        {% endfor %}
    from {{ ref('onlevel', 'int_class_value_entries') }}
    group by all
    union all
    select distinct
        0 as entry_id,
        0 as class_id,
        0 as slot,
        cast(null as string) as label,
        {% for manual in ['present', 'proposed'] %}
            cast(null as int) as {{ manual }}_row_id,
            1 as {{ manual }}_value,
            cast(null as int) as {{ manual }}_other_line{% if loop.first %},{% endif %}
        {% endfor %}
    from {{ ref('onlevel', 'int_manual_coverages') }}

)

select
    *,
    {{ onlevel.units('present_value') }} as present_units,
    {{ onlevel.units('proposed_value') }} as proposed_units,
    {{ onlevel.units('case when level_id is null then present_value else 1 end') }} as held_units
from entries
left join present using (class_id, present_row_id)
left join proposed using (class_id, proposed_row_id)
