-- The runs after which paid to date falls by more than recoveries explain: on many claims, or by much money.
{{ config(materialized='ephemeral') }}
{% set counts = ['paying_count', 'falling_count', 'period_like_count'] %}
with

amounts as (

    select * from {{ ref('onlevel', 'int_run_amounts') }}
    where not is_before_accident

),

years as (

    select
        coverage_id,
        next_run_steps_back,
        year,
        min(falling_line) as line,
        min(falling_key) as falling_key,
        cast(max(largest_fall) as double) as largest_fall,
        {% for name in ['paid_loss', 'fallen_loss', 'next_payments'] %}
            coalesce(cast(sum({{ name }}) as double), 0) as {{ name }},
        {% endfor %}
        {{ onlevel.totalled(counts) }}
    from amounts
    where until_steps_back = next_run_steps_back
    group by all

),

arrivals as (

    select
        coverage_id,
        steps_back as next_run_steps_back,
        coalesce(cast(sum(new_paid) as double), 0) as new_paid
    from amounts
    group by coverage_id, steps_back

),

falls as (

    select
        coverage_id,
        next_run_steps_back,
        min(line) as line,
        min(falling_key) as falling_key,
        sum(years.fallen_loss) as fallen_loss,
        -- One large recovery is ordinary. Old years do not dilute this base, nor does a run-off shrink it.
        (sum(years.fallen_loss) - coalesce(max(largest_fall), 0))
        / nullif(greatest(sum(next_payments) + max(new_paid), avg(paid_loss), 0), 0) as fallen_share,
        (sum(years.falling_count) >= 3 and 2 * sum(years.falling_count) >= sum(years.paying_count))
        or (sum(years.falling_count) >= 5 and 4 * sum(years.falling_count) >= sum(years.paying_count))
        or max(years.falling_count >= 5 and 3 * years.falling_count >= 2 * years.paying_count) as is_widespread,
        {{ onlevel.totalled(counts) }}
    from years
    inner join arrivals using (coverage_id, next_run_steps_back)
    group by coverage_id, next_run_steps_back

),

-- Salvage and subrogation come in every run, so the other runs show what is usual. With none, it is 5%.
compared as (

    select
        *,
        coalesce(((sum(fallen_share) over own) - fallen_share) / nullif((count(fallen_share) over own) - 1, 0), 0.05)
            as usual_share
    from falls
    window own as (partition by coverage_id)

)

select * from compared
where
    is_widespread
    or (falling_count >= 5 and 5 * falling_count >= paying_count and fallen_share > 2 * usual_share)
    or (falling_count >= 5 and fallen_share >= 0.1 + 3 * usual_share)
    or (falling_count >= 3 and fallen_share >= 0.3 + 3 * usual_share)
