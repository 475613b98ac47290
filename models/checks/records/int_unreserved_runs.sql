-- The runs whose case reserves collapse beside those of the runs before, by more than settlements explain.
{{ config(materialized='ephemeral') }}
{% set is_listed_next = 'until_steps_back = next_run_steps_back' %}
{% set are_new_unreserved %}
5 * new_reserve < expected_new_reserve and new_paid < expected_new_paid + expected_new_reserve / 2
{% endset %}
with

runs as (

    select
        coverage_id,
        steps_back,
        next_run_steps_back,
        min(line) as line,
        min(is_unreserved) as is_blank,
        {% for name in ['open_reserve', 'new_count', 'new_open_count', 'new_paid', 'new_reserve'] %}
            coalesce(cast(sum({{ name }}) as double), 0) as {{ name }},
        {% endfor %}
        -- A claim that drops out keeps its reserve, so only those that the next run lists can lose one.
        {% for name in ['open_count', 'open_reserve', 'next_open_payments'] %}
            cast(sum({{ name }}) filter (where {{ is_listed_next }}) as double) as kept_{{ name }},
        {% endfor %}
        coalesce(cast(max(largest_reserve) as double), 0) as largest_reserve
    from {{ ref('onlevel', 'int_run_amounts') }}
    where not is_before_accident
    group by coverage_id, steps_back, next_run_steps_back

),

-- Medians, and no largest claim, so that the settling of one storm or one large claim is no collapse.
usual as (

    select
        runs.coverage_id,
        runs.steps_back,
        power(1 - median(earlier.new_open_count / nullif(earlier.new_count, 0)), max(runs.new_count))
            as chance_of_none_open,
        {% for name in ['new_open_count', 'new_paid', 'new_reserve'] %}
            median(earlier.{{ name }} / nullif(earlier.new_count, 0)) * max(runs.new_count) as expected_{{ name }},
        {% endfor %}
        median(earlier.open_reserve - earlier.largest_reserve) as usual_reserve
    from runs
    inner join runs as earlier on runs.coverage_id = earlier.coverage_id and runs.steps_back < earlier.steps_back
    group by runs.coverage_id, runs.steps_back

),

previous as (

    select
        coverage_id,
        next_run_steps_back as steps_back,
        open_reserve as previous_reserve,
        open_reserve - largest_reserve as previous_lesser_reserve,
        kept_open_count as previous_open_count,
        kept_next_open_payments / nullif(kept_open_reserve, 0) as paid_share
    from runs

)

select
    coverage_id,
    steps_back,
    line,
    open_reserve,
    previous_reserve
from runs
inner join usual using (coverage_id, steps_back)
inner join previous using (coverage_id, steps_back)
where
    -- A run with no reserve given at all has a finding of its own.
    not is_blank and open_reserve < previous_reserve
    and case
        when 5 * open_reserve < least(previous_lesser_reserve, usual_reserve)
            then
                -- Many open claims lose their reserves, and next to nothing is paid on them.
                (previous_open_count >= 20 and paid_share <= 0.25)
                -- Whatever was paid, chance would have left some new claim open.
                or (open_reserve = 0 and expected_new_open_count >= 4 and chance_of_none_open < 0.01)
                -- A few may close for little, but not while the new claims lack their reserves too.
                or ({{ are_new_unreserved }} and (
                    expected_new_open_count >= 10
                    or (expected_new_open_count >= 3 and previous_open_count >= 3 and paid_share <= 0.5)
                ))
        else {{ are_new_unreserved }} and expected_new_open_count >= 30
    end
