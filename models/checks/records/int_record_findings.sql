-- Records that are odd or left out, each kind with its count and a few of its keys.
{{ onlevel.gathered_in_findings() }}
{% set claims, policies = ref('onlevel', 'int_claim_amounts'), ref('onlevel', 'int_policy_groups') %}
{% set counts = ref('onlevel', 'int_claim_counts') %}
with

books as (

    select * from {{ ref('onlevel', 'int_record_books') }}

),

left_out as (

    select * from {{ ref('onlevel', 'int_claim_years') }}
    where is_left_out

),

first_premiums as (

    select
        filing,
        segment,
        coverage,
        min(year) as first_premium_year
    from {{ ref('onlevel', 'int_premium_years') }}
    group by filing, segment, coverage

),

unpriced as (

    select distinct
        filing,
        segment,
        coverage,
        claim_input,
        year,
        coalesce(year < first_premium_year, false) as is_before_premium
    from {{ ref('onlevel', 'int_claim_movements') }}
    inner join {{ ref('onlevel', 'int_books') }} using (book_id)
    semi join first_premiums as priced_filings using (filing)
    anti join {{ ref('onlevel', 'int_premium_years') }} using (filing, segment, coverage, year)
    anti join left_out using (coverage_id, year)
    left join first_premiums using (filing, segment, coverage)
    where year <= last_complete_year

),

odd as (

    {% for rule, input, relation, condition, count, words in [
        ('transaction_before_accident', 'claim', claims, 'is_before_accident', 'row_count',
            'transaction(s) are dated before the accident, and count from the accident'),
        ('two_accident_dates', 'claim', counts, 'has_two_dates', 'reported_count',
            'claim(s) have more than one accident date. Each counts once, at the earliest, and each amount stays with its own date'),
        ('two_territories', 'claim', counts, 'has_two_territories', 'reported_count',
            'claim(s) have more than one territory. Each counts once, in the first by code'),
        ('expiry_before_start', 'policy', policies, 'is_reversed', 'row_count',
            'transaction(s) expire before they start, and are left out'),
        ('open_ended_expiry', 'policy', policies, 'assumed_term is not null and not is_after_valuation', 'row_count',
            'transaction(s) have no expiry, or one over 50 years on. Each runs to the next renewal of its policy,
            on a term of {assumed_term} months from its policy_effective_on, else its effective_on. If that is
            wrong, give expires_on, or policy_term_months in the base scenario'),
        ('zero_day_return', 'policy', policies,
            'is_zero_day_return and not is_flat_cancellation and not is_after_valuation', 'row_count',
            'return(s) start and expire on one day, and come off the earned premium of that day. If one cancels
            the rest of a term, give it the expires_on of its policy'),
        ('flat_cancellation', 'policy', policies, 'is_flat_cancellation and not is_after_valuation', 'row_count',
            'return(s) start and expire on the first day of their policy, and are spread over its term'),
        ('after_valuation', 'claim', claims, 'is_after_valuation', 'row_count',
            'transaction(s) are after the valuation date, and are left out'),
        ('after_valuation', 'policy', policies, 'is_after_valuation', 'row_count',
            'transaction(s) are booked after the valuation date, and are left out'),
    ] %}
        select
            filing,
            '{{ rule }}' as kind,
            '{{ input }}_transactions' as input,
            {{ onlevel.sentence(words) }} as words,
            {{ count }} as record_count,
            first_key,
            last_key,
            dense_rank() over (partition by filing order by first_key, last_key) as place
        from {{ relation }}
        inner join {{ ref('onlevel', 'int_books') }} using (book_id)
        where {{ condition }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

sampled as (

    select
        *,
        first_key as sample_key
    from odd
    union all
    select
        filing,
        kind,
        input,
        words,
        0 as record_count,
        first_key,
        last_key,
        place,
        last_key as sample_key
    from odd

),

counted as (

    select
        filing,
        kind,
        input,
        words,
        sum(record_count) as record_count,
        {{ onlevel.listing('case when place <= 3 then sample_key end') }} as samples
    from sampled
    group by all

)

select
    filing,
    'base' as scenario,
    {{ onlevel.severity_of('kind') }} as severity,
    kind as rule,
    input,
    cast(null as int) as line,
    samples as record,
    cast(null as string) as column_name,
    {{ onlevel.sentence('{record_count} {words}. For example: {samples}.') }} as message
from counted
union all
select distinct
    {{ onlevel.finding_of(
        'valuation_mid_month',
        '{valuation_date} is not the end of a month, so the latest diagonal is younger than its ages say.',
        input="'filings'", column="'valuation_date'"
    ) }}
from books
where input = 'claim_transactions' and valuation_date != last_day(valuation_date)
union all
select
    {{ onlevel.finding_of(
        'no_territory',
        '{sum(row_count)} row(s) have no territory, and are in no territorial exhibit.',
        input='input', line='min(line)', column="'territory'"
    ) }}
from books
semi join {{ ref('onlevel', 'int_record_territories') }} using (filing)
where territory is null and input in ('policy_transactions', claim_input)
group by filing, input
{# Claims often go back further than premium, to lengthen the triangle. #}
{% for severity, condition in [('note', 'is_before_premium'), ('warning', 'not is_before_premium')] %}
    union all
    select
        {{ onlevel.finding_of(
            'claims_without_premium',
            '{segment} {coverage} has claims but no premium in {' ~ onlevel.listing('cast(year as string)') ~ '}.
            They count in the triangle, but not in the indication.',
            input='claim_input', record="concat_ws(' ', segment, coverage)", severity=severity
        ) }}
    from unpriced
    where {{ condition }}
    group by filing, segment, coverage, claim_input
{% endfor %}
