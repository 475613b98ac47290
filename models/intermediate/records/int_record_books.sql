-- A book is the records of one coverage and territory. Its number stands for those codes while the
-- records are summarised. One row for each way in which they were typed.
{% set codes = ['filing', 'segment', 'coverage', 'territory'] %}
with

spelt as (

    select
        typed.input,
        {% for code in codes %}
            typed.typed_{{ code }},
            {{ code }}_spelling.code as {{ code }},
        {% endfor %}
        min(typed.line) as line,
        max(typed.latest_on) as latest_on,
        {{ onlevel.totalled(['row_count', 'paid', 'reserve_change', 'written_premium']) }}
    from {{ ref('onlevel', 'stg_record_codes') }} as typed
    {% for code in codes %}
        left join {{ ref('onlevel', 'stg_spellings') }} as {{ code }}_spelling
            on
                {{ code }}_spelling.kind = '{{ code }}'
                and {{ code }}_spelling.folded_filing = lower(typed.filing)
                and {{ code }}_spelling.folded_code = lower(typed.{{ code }})
    {% endfor %}
    group by all

),

filings as (

    select
        filing,
        max(valuation_date) as given_valuation_date,
        coalesce(max(age_step_months), 12) as age_step_months
    from {{ ref('onlevel', 'stg_filings') }}
    group by filing

),

valued as (

    select
        *,
        coalesce(
            given_valuation_date,
            last_day(max(case when input = 'claim_transactions' then latest_on end) over (partition by filing))
        ) as valuation_date
    from spelt
    left join filings using (filing)

)

select
    *,
    cast(dense_rank() over (order by filing, segment, coverage) as int) as coverage_id,
    cast(dense_rank() over (order by filing, segment, coverage, territory) as int) as book_id,
    12 * year(valuation_date) + month(valuation_date) - 1 as valuation_month,
    -- Policies that have no valuation date earn in full, and the run-off is no year of experience.
    case
        when valuation_date is null then year(max(latest_on) over (partition by filing))
        when month(valuation_date) = 12 and day(valuation_date) = 31 then year(valuation_date)
        else year(valuation_date) - 1
    end as last_complete_year
from valued
