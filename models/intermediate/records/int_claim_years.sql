-- Each accident year that has claims, and whether it is a stray or lacks its first transactions.
-- Such a year is left out of the triangles, unless it has premium.
with

parts as (

    select
        book_id,
        year,
        first_on,
        row_count,
        0 as claim_count,
        paid as paid_loss,
        reported_loss,
        first_key
    from {{ ref('onlevel', 'int_claim_amounts') }}
    where not is_after_valuation
    union all
    select
        book_id,
        year,
        null as first_on,
        0 as row_count,
        reported_count as claim_count,
        0 as paid_loss,
        0 as reported_loss,
        null as first_key
    from {{ ref('onlevel', 'int_claim_counts') }}
    union all
    -- A claim's last row holds its amounts to date.
    select
        book_id,
        year,
        null as first_on,
        row_count,
        {% for amount, name in [
            ('row_count', 'claim_count'), ('paid_loss', 'paid_loss'), ('reported_loss', 'reported_loss')
        ] %}
            case when until_steps_back is null then {{ amount }} else 0 end as {{ name }},
        {% endfor %}
        first_key
    from {{ ref('onlevel', 'int_run_amounts') }}
    where not is_before_accident

),

years as (

    select
        coverage_id,
        filing,
        segment,
        coverage,
        claim_input,
        year_end_month,
        year,
        min(first_on) as first_on,
        min(first_key) as first_key,
        {{ onlevel.totalled(['row_count', 'claim_count', 'paid_loss', 'reported_loss']) }}
    from parts
    inner join {{ ref('onlevel', 'int_books') }} using (book_id)
    group by all

),

spaced as (

    select
        *,
        {{ onlevel.month_number('first_on') }} - {{ onlevel.start_month('year') }} as months_to_first,
        year < 1905 or (
            (lead(year) over in_turn) - year > 5
            and sum(claim_count) over in_turn <= greatest(1, sum(claim_count) over whole / 50)
            and sum(claim_count) over whole >= 4
        ) as is_before_gap
    from years
    window in_turn as (partition by coverage_id order by year), whole as (partition by coverage_id)

),

strays as (

    select
        *,
        coalesce(year <= max(case when is_before_gap then year end) over (partition by coverage_id), false) as is_stray
    from spaced

),

openings as (

    select
        coverage_id,
        min(first_on) as opened_on,
        min({{ onlevel.fiscal_year('first_on') }}) as opening_year
    from strays
    where not is_stray
    group by coverage_id

),

-- Slow reporting delays every year's first transaction. A late extract delays only the oldest years'.
late_starts as (

    select
        coverage_id,
        opened_on,
        opening_year,
        max(months_to_first) filter (where year > opening_year) as usual_months
    from strays
    inner join openings using (coverage_id)
    where not is_stray
    group by coverage_id, opened_on, opening_year
    having
        max(months_to_first) filter (where year > opening_year) < 12
        and (
            count(*) filter (where year < opening_year) >= 2
            or sum(claim_count) filter (where year < opening_year) >= 10
        )

),

premiums as (

    select
        filing,
        segment,
        coverage,
        year,
        true as has_premium
    from {{ ref('onlevel', 'int_premium_years') }}

),

judged as (

    select
        *,
        not is_stray and coalesce(year <= opening_year and months_to_first > least(usual_months + 2, 11), false)
            as is_incomplete
    from strays
    left join late_starts using (coverage_id)
    left join premiums using (filing, segment, coverage, year)

)

select
    *,
    (is_stray or is_incomplete)
    and count(has_premium) over (partition by coverage_id order by year) = 0 as is_left_out
from judged
