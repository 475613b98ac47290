-- The last runs whose newest claims are too few, too many or too small, beside those of up to five years before.
-- The newest are the accidents of a run's last age step. Runs whole years apart share their season and their age.
{{ config(materialized='ephemeral') }}
{% set cohort = 'coverage_id, last_year' %}
with

runs as (

    select
        coverage_id,
        steps_back,
        filing,
        segment,
        coverage,
        age_step_months,
        run_month,
        cast(floor(months_back / 12) as int) as years_back
    from {{ ref('onlevel', 'int_runs') }}
    where status = 'used' and months_back % 12 = 0 and months_back <= 60

),

newest as (

    select
        coverage_id,
        filing,
        segment,
        coverage,
        age_step_months,
        years_back,
        year,
        year + years_back as last_year,
        cast(reported_loss as double) as amount
    from {{ ref('onlevel', 'int_run_records') }}
    inner join runs using (coverage_id, steps_back)
    where not is_before_accident and {{ onlevel.month_number('accident_on') }} > run_month - age_step_months

),

ranked as (

    select
        *,
        max(case when years_back = 0 then amount end) over (partition by {{ cohort }}) as largest
    from newest

),

cells as (

    select
        {{ cohort }},
        filing,
        segment,
        coverage,
        age_step_months,
        years_back,
        year,
        largest,
        count(*) as claim_count,
        count(*) filter (where amount > largest) as larger_count,
        sum(greatest(amount - largest, 0)) / nullif(sum(greatest(amount, 0)), 0) as share_above
    from ranked
    group by all

),

-- Premium stands in where the years lack exposure. Rates may have risen since, so it is allowed 5% a year.
sized as (

    select
        *,
        case
            when max(years_back = 0 and earned_exposure > 0) over own and count(earned_exposure) over own > 1
                then cast(earned_exposure as double)
            else cast(earned_premium as double) * power(1.05, years_back)
        end * 12 / coalesce(earned_months, 12) as volume
    from cells
    left join {{ ref('onlevel', 'int_premium_years') }} using (filing, segment, coverage, year)
    window own as (partition by {{ cohort }})

),

last_runs as (

    select
        {{ cohort }},
        age_step_months,
        largest,
        claim_count as last_count,
        volume as last_volume
    from sized
    where years_back = 0

),

earlier_runs as (

    select
        {{ cohort }},
        count(case when volume > 0 then 1 end) as sized_count,
        sum(case when volume > 0 then claim_count end) as counted,
        avg(case when volume > 0 then claim_count / volume end) as frequency,
        coalesce(var_samp(case when volume > 0 then claim_count / volume end), 0) as frequency_variance,
        min_by(volume, years_back) as previous_volume,
        sum(claim_count) as earlier_count,
        sum(larger_count) as larger_count,
        median(share_above) as share_above
    from sized
    where years_back > 0
    group by {{ cohort }}

),

compared as (

    select
        *,
        -- A book that shrinks is smaller in a year's last step than in the year as a whole.
        frequency * last_volume * case
            when age_step_months < 12 and last_volume < previous_volume then last_volume / previous_volume else 1
        end as expected_count
    from last_runs
    inner join earlier_runs using ({{ cohort }})

),

tested as (

    select
        *,
        -- Off by three standard errors: of chance and a swing of 10% between years, or of the earlier years if they
        -- vary more.
        power(expected_count - last_count, 2) > 9 * greatest(
            expected_count * (1 + expected_count / counted) + power(expected_count / 10, 2),
            frequency_variance * power(last_volume, 2) * (1 + 1 / nullif(sized_count, 0))
        ) as is_significant
    from compared

),

judged as (

    select
        *,
        is_significant and 3 * last_count < 2 * expected_count as is_few,
        is_significant and 2 * last_count > 3 * expected_count and counted >= 30 as is_many,
        -- The chance that so many of the largest claims all fall in the earlier runs, whatever the sizes' distribution.
        share_above >= 0.05 and power(earlier_count / (earlier_count + last_count), larger_count) < 0.001 as is_small
    from tested

)

select * from judged
where is_few or is_many or is_small
