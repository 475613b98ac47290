-- Policy transactions added up in groups that start and end between the same dates: year ends,
-- changes to rates in force, and the valuation date. No policy is spread over its days.
with

periods as (

    select
        books.coverage_id,
        periods.applies_to,
        periods.starts_on,
        periods.ends_on,
        periods.on_level_factor
    from {{ ref('onlevel', 'int_rate_periods') }} as periods
    inner join {{ ref('onlevel', 'int_books') }} as books using (filing, segment, coverage)
    group by all

),

transactions as (

    select
        *,
        {{ onlevel.day_number('effective_on') }} as start_day,
        {{ onlevel.day_number('expires_on') }} as end_day,
        expires_on < effective_on as is_reversed
    from {{ ref('onlevel', 'int_policy_records') }}

),

rated as (

    select
        transactions.*,
        written.on_level_factor,
        at_start.starts_on as start_period,
        at_end.starts_on as end_period,
        {{ onlevel.daily_rate('transactions.premium', 'transactions.end_day - transactions.start_day') }}
            as premium_rate,
        {{ onlevel.daily_rate('transactions.exposure', 'transactions.end_day - transactions.start_day') }}
            as exposure_rate
    from transactions
    {% for period, applies_to, day in [
        ('written', 'written', 'rated_on'),
        ('at_start', 'in_force', 'effective_on'),
        ('at_end', 'in_force', 'expires_on'),
    ] %}
        inner join periods as {{ period }}
            on
                transactions.coverage_id = {{ period }}.coverage_id
                and {{ period }}.applies_to = '{{ applies_to }}'
                and transactions.{{ day }} >= {{ period }}.starts_on
                and transactions.{{ day }} < {{ period }}.ends_on
    {% endfor %}

)

select
    book_id,
    is_after_valuation,
    is_reversed,
    assumed_term,
    is_zero_day_return,
    coalesce(is_flat_cancellation, false) as is_flat_cancellation,
    on_level_factor,
    start_period,
    end_period,
    {{ onlevel.fiscal_year('effective_on') }} as start_year,
    {{ onlevel.fiscal_year('expires_on') }} as end_year,
    effective_on > valuation_date as starts_after_valuation,
    expires_on > valuation_date as ends_after_valuation,
    count(*) as row_count,
    count(policy_effective_on) as policy_start_count,
    count(*) filter (where lacks_start and rated_on < effective_on) as inherited_count,
    count(*) filter (where lacks_start and premium < 0 and host_start is null) as unmatched_return_count,
    count(*) filter (where is_whole_months) as whole_count,
    count(*) filter (where is_day_short) as day_short_count,
    min(start_day) as first_start,
    max(end_day) as last_end,
    {% for measure in ['premium', 'exposure'] %}
        sum({{ measure }}) as {{ measure }},
        {{ onlevel.units('sum(rated.' ~ measure ~ ')') }} as {{ measure }}_units,
        sum({{ measure }}_rate) as {{ measure }}_rate,
        sum({{ measure }}_rate * start_day) as {{ measure }}_rate_days,
    {% endfor %}
    {{ onlevel.sample_keys('policy_id', 'is_reversed or is_after_valuation or is_open_ended or is_zero_day_return') }}
from rated
group by all
