-- The steps within a driver that has parts. As with the drivers, the last part that changed needs no trial.
{% set parted = onlevel.driver_parts() %}
with

parts (driver, place, part) as (

    values
    {% for driver, parts in parted.items() %}
        {% for part in parts %}
            ('{{ driver }}', {{ loop.index }}, '{{ part }}'){% if not loop.last %},{% endif %}
        {% endfor %}
        {% if not loop.last %},{% endif %}
    {% endfor %}

),

coverages as (

    select
        comparison,
        segment,
        coverage,
        {% for parts in parted.values() %}
            {% for part, names in parts.items() if names %}
                max(
                    {% for name in names %}
                        {{ name }} is distinct from earlier_{{ name }}{% if not loop.last %} or{% endif %}
                    {% endfor %}
                ) as {{ part }}_changed,
            {% endfor %}
        {% endfor %}
        max(earlier_year_count) > count(*) filter (where not is_added) as years_dropped_changed,
        max(is_added) as years_added_changed
    from {{ ref('onlevel', 'int_compared_years') }}
    group by all

),

-- Only the keys, since a part has a trial and an is_changed of its own.
drivers as (

    select
        comparison,
        segment,
        coverage,
        step,
        driver
    from {{ ref('onlevel', 'int_comparison_steps') }}

),

steps as (

    select
        comparison,
        segment,
        coverage,
        step,
        place,
        part,
        concat_ws(' ', cast(comparison as string), driver, part) as trial,
        case part
            {% for parts in parted.values() %}
                {% for part in parts %}
                    when '{{ part }}' then {{ part }}_changed
                {% endfor %}
            {% endfor %}
        end as is_changed
    from coverages
    inner join drivers using (comparison, segment, coverage)
    inner join parts using (driver)

)

select
    *,
    is_changed and place < max(case when is_changed then place end) over (
        partition by comparison, segment, coverage, step
    ) as needs_trial
from steps
