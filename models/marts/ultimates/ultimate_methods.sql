-- The same as ultimate_selection, with a row for each year and method that has a figure.
with

methods as (

    {% for method in onlevel.ultimate_methods() %}
        select
            filing,
            scenario,
            segment,
            coverage,
            year,
            '{{ method }}' as method,
            {{ method }} as ultimate_loss,
            {{ onlevel.ratio('coalesce(' ~ method ~ '_weight, 0)', 'all_weight', 6) }} as weight
        from {{ ref('onlevel', 'ultimate_selection') }}
        where not is_total and {{ method }} is not null
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

)

select {{ onlevel.described_columns() }}
from methods
