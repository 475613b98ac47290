-- The runs after which claims leave for good, while new ones arrive with the same accident dates.
{{ config(materialized='ephemeral') }}
with

{% for name, steps_back in [('leaver', 'next_run_steps_back'), ('latecomer', 'steps_back')] %}
    {{ name }}s as (

        select
            coverage_id,
            {{ steps_back }} as next_run_steps_back,
            {{ name }}_accident_on as accident_on,
            sum(row_count) as {{ name }}_count,
            sum(reported_loss) as {{ name }}_loss,
            min(line) as {{ name }}_line,
            min(first_key) as {{ name }}_key
        from {{ ref('onlevel', 'int_run_amounts') }}
        where {{ name }}_accident_on is not null and not is_before_accident
        group by all

    ),

{% endfor %}
stayers as (

    select distinct
        coverage_id,
        next_run_steps_back,
        true as has_stayers
    from {{ ref('onlevel', 'int_run_amounts') }}
    where until_steps_back = next_run_steps_back

),

runs as (

    select
        coverage_id,
        next_run_steps_back,
        has_stayers,
        sum(leaver_count) as leaver_count,
        sum(leaver_loss) as leaver_loss,
        sum(least(leaver_count, coalesce(latecomer_count, 0))) as matched_count,
        min(latecomer_line) as line,
        min(leaver_key || ' and ' || latecomer_key) as example
    from leavers
    left join latecomers using (coverage_id, next_run_steps_back, accident_on)
    left join stayers using (coverage_id, next_run_steps_back)
    group by coverage_id, next_run_steps_back, has_stayers

)

select * from runs
-- In a large book some dates agree by chance, but not most, and then other claims keep their numbers.
where 2 * matched_count >= leaver_count or (matched_count >= 2 and has_stayers is null)
