-- Each value, or set of values, that the rows have for each lookup. The book may be only the latest of them.
{% set shape = onlevel.rating_shape() %}
{% set slots = shape.lookups | list %}
{% set amounts = ['exposure', 'premium', 'loss'] %}
with

keyed as (

    select
        class_id,
        source,
        line,
        year,
        expires_on,
        exposure,
        premium,
        loss,
        {% for slot in slots %}
            {{ onlevel.typed_keys(shape, slot) }} as typed_{{ slot }}{% if not loop.last %},{% endif %}
        {% endfor %}
    from {{ ref('onlevel', 'int_class_given') }}

),

tallies as (

    select
        class_id,
        source,
        case
            {% for slot in slots %}
                when grouping(typed_{{ slot }}) = 0 then {{ slot }}
            {% endfor %}
        end as slot,
        coalesce({{ onlevel.numbered('typed', slots) }}, null) as typed,
        count(*) as row_count,
        min(line) as line,
        {% for name in amounts %}
            sum({{ name }}) as value_{{ name }},
        {% endfor %}
        max(year) as last_year,
        max(expires_on) as last_expiry
    from keyed
    group by {{ onlevel.each_level('class_id, source', slots, 'typed') }}  -- noqa: PRS

)

select
    class_id,
    source,
    slot,
    typed,
    row_count,
    line,
    {{ onlevel.numbered('value', amounts) }},
    coalesce(case book_input
        when 'in_force' then source = 2
        when 'policy_transactions' then source = 3 and last_expiry > in_force_on
        else source = 1 and last_year is not distinct from max(last_year) over (partition by class_id)
    end, false) as is_in_book,
    cast(row_number() over (order by class_id, source, slot, typed nulls first) as int) as value_id
from tallies
inner join {{ ref('onlevel', 'int_class_coverages') }} using (class_id)
semi join {{ ref('onlevel', 'int_rating_lookups') }} using (class_id, slot)
