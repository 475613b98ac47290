-- The steps from one side of a comparison to the other, one for each driver. A step needs a trial
-- only if its driver changed and a later one did too: the last change arrives at the later side.
with

drivers (step, driver) as (

    values
    {% for driver in onlevel.drivers() %}
        ({{ loop.index }}, '{{ driver }}'){% if not loop.last %},{% endif %}
    {% endfor %}

),

coverages as (

    select
        comparison,
        segment,
        coverage,
        {% for driver, names in onlevel.drivers().items() %}
            max(
                {% if driver == 'experience' %}has_other_years or {% endif %}
                {% for name in names %}
                    {{ name }} is distinct from earlier_{{ name }}{% if not loop.last %} or{% endif %}
                {% endfor %}
            ) as {{ driver }}_changed,
        {% endfor %}
        count(*) as year_count
    from {{ ref('onlevel', 'int_compared_years') }}
    group by all

),

steps as (

    select
        comparison,
        segment,
        coverage,
        step,
        driver,
        concat_ws(' ', cast(comparison as string), driver) as trial,
        case driver
            {% for driver in onlevel.drivers() %}
                when '{{ driver }}' then {{ driver }}_changed
            {% endfor %}
        end as is_changed
    from coverages
    cross join drivers

)

select
    *,
    is_changed and step < max(case when is_changed then step end) over (
        partition by comparison, segment, coverage
    ) as needs_trial
from steps
-- Few comparisons change the method, and the rest have no row for it.
where is_changed or driver != 'method'
