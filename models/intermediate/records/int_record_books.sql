-- A book is the records of one coverage and territory. Its number stands for those codes while the
-- records are summarised. One row for each way in which they were typed.
{% set codes = ['filing', 'segment', 'coverage', 'territory'] %}
with

spelt as (

    select
        typed.input,
        lower(typed.filing) as folded_filing,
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
        coalesce(max(expiry_day) = 'inclusive', false) as is_expiry_inclusive,
        coalesce(max(nil_claims) = 'left_out', false) as leaves_nil_out,
        coalesce(max(age_step_months), 12) as age_step_months,
        coalesce(max(year_end_month), 12) as year_end_month
    from {{ ref('onlevel', 'stg_filings') }}
    group by filing

),

-- A coverage's claims come from one input, so that none counts twice. If it has no claim, only
-- transactions can say that it had none at every age.
sourced as (

    select
        *,
        case
            {% for input, scope in [
                ('claim_transactions', 'filing, segment, coverage'),
                ('claim_snapshots', 'filing, segment, coverage'),
                ('claim_transactions', 'filing'),
            ] %}
                when max(input = '{{ input }}') over (partition by {{ scope }}) then '{{ input }}'
            {% endfor %}
        end as claim_input
    from spelt

),

valued as (

    select
        *,
        coalesce(
            given_valuation_date,
            last_day(
                max(case when input = claim_input then least(latest_on, stray_after) end) over (partition by filing)
            )
        ) as valuation_date
    from sourced
    left join filings using (filing)
    left join {{ ref('onlevel', 'int_stray_dates') }} using (folded_filing, input)

)

select
    *,
    cast(dense_rank() over (order by filing, segment, coverage) as int) as coverage_id,
    cast(dense_rank() over (order by filing, segment, coverage, territory) as int) as book_id,
    {{ onlevel.month_number('valuation_date') }} as valuation_month,
    -- One claim in so many is looked at row by row.
    1 + cast(floor(sum(row_count) over (partition by input, filing, segment, coverage) / 4000) as int) as sample_step,
    -- Policies that have no valuation date earn in full, and the run-off is no year of experience.
    case
        when valuation_date is null then max({{ onlevel.fiscal_year('latest_on') }}) over (partition by filing)
        when month(valuation_date) = year_end_month and valuation_date = last_day(valuation_date)
            then year(valuation_date)
        else {{ onlevel.fiscal_year('valuation_date') }} - 1
    end as last_complete_year
from valued
