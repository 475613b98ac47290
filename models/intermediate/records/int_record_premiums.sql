-- Premium from the records, by coverage and year. Running totals are rounded and then differenced,
-- so that written is earned plus unearned to the cent.
with

earned as (

    select *
    from {{ ref('onlevel', 'int_earned') }}
    inner join {{ ref('onlevel', 'int_books') }} using (book_id)

),

movements as (

    select
        filing,
        segment,
        coverage,
        last_complete_year,
        written_year as year,
        written_premium,
        on_level_written_premium,
        written_exposure,
        0 as earned_premium,
        0 as on_level_earned_premium,
        0 as earned_exposure
    from earned
    union all
    select
        filing,
        segment,
        coverage,
        last_complete_year,
        earned_year as year,
        0 as written_premium,
        0 as on_level_written_premium,
        0 as written_exposure,
        earned_premium,
        on_level_earned_premium,
        earned_exposure
    from earned
    where earned_premium != 0 or earned_exposure != 0

),

years as (

    select
        filing,
        segment,
        coverage,
        last_complete_year,
        year,
        round(sum(written_premium), 2) as written_premium,
        sum(earned_premium) as exact_earned,
        round(sum(written_exposure), 4) as written_exposure,
        cast(round(sum(earned_exposure), 4) as decimal(24, 6)) as earned_exposure,
        round(sum(on_level_written_premium), 2) as on_level_written_premium,
        cast(sum(on_level_earned_premium) as decimal(32, 12)) as exact_on_level_earned
    from movements
    group by all

),

running as (

    select
        *,
        sum(written_premium) over so_far as written_to_date,
        sum(exact_earned) over so_far as earned_to_date
    from years
    window so_far as (partition by filing, segment, coverage order by year)

),

rounded as (

    select
        *,
        round(earned_to_date, 2) - round(earned_to_date - exact_earned, 2) as earned_premium,
        written_to_date - round(earned_to_date, 2) as unearned_premium
    from running

)

select
    *,
    -- From the rounded amount, so that a year at present rates shows the same figure twice.
    earned_premium + round(exact_on_level_earned - cast(exact_earned as decimal(32, 12)), 2)
        as on_level_earned_premium
from rounded
