-- Records that are odd or left out, each kind with its count and a few of its keys.
{{ config(materialized='ephemeral') }}
{% set claims, policies = ref('onlevel', 'int_claim_amounts'), ref('onlevel', 'int_policy_groups') %}
{% set counts = ref('onlevel', 'int_claim_counts') %}
with

books as (

    select * from {{ ref('onlevel', 'int_record_books') }}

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
        ('after_valuation', 'claim', claims, 'is_after_valuation', 'row_count',
            'transaction(s) are after the valuation date, and are left out'),
        ('after_valuation', 'policy', policies, 'is_after_valuation', 'row_count',
            'transaction(s) are booked after the valuation date, and are left out'),
    ] %}
        select
            filing,
            '{{ rule }}' as kind,
            '{{ input }}_transactions' as input,
            '{{ words }}' as words,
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
    case when kind = 'after_valuation' then 'note' else 'warning' end as severity,
    kind as rule,
    input,
    cast(null as int) as line,
    samples as record,
    cast(null as string) as column_name,
    {{ onlevel.sentence('{record_count} {words}. For example: {samples}.') }} as message
from counted
union all
select distinct
    {{ onlevel.finding(
        'note', 'valuation_assumed',
        """There is no valuation_date, so {coalesce('the records are valued at ' || cast(valuation_date as string),
        'the policies are earned in full')}.""",
        input="'filings'", column="'valuation_date'"
    ) }}
from books
where given_valuation_date is null
union all
select distinct
    {{ onlevel.finding(
        'warning', 'valuation_mid_month',
        '{valuation_date} is not the end of a month, so the latest diagonal is younger than its ages say.',
        input="'filings'", column="'valuation_date'"
    ) }}
from books
where input = 'claim_transactions' and valuation_date != last_day(valuation_date)
union all
select
    {{ onlevel.finding(
        'warning', 'no_territory',
        '{sum(row_count)} transaction(s) have no territory, and are in no territorial exhibit.',
        input='input', line='min(line)', column="'territory'"
    ) }}
from books
semi join {{ ref('onlevel', 'int_record_territories') }} using (filing)
where territory is null
group by filing, input
union all
select
    {{ onlevel.finding(
        'warning', 'claims_without_premium',
        '{segment} {coverage} has claims but no premium in {' ~ onlevel.listing('cast(year as string)') ~ '}.
        They count in the triangle, but not in the indication.',
        input="'claim_transactions'", record="concat_ws(' ', segment, coverage)"
    ) }}
from {{ claims }}
inner join {{ ref('onlevel', 'int_books') }} using (book_id)
semi join {{ ref('onlevel', 'int_premium_years') }} using (filing)
anti join {{ ref('onlevel', 'int_premium_years') }} using (filing, segment, coverage, year)
where year <= last_complete_year and not is_after_valuation
group by filing, segment, coverage
union all
select
    {{ onlevel.finding(
        'note', 'no_rate_changes',
        'No rate changes are given, so premium is taken to be at present rates, for:
        {' ~ onlevel.listing("segment || ' ' || coverage") ~ '}.',
        input="'rate_changes'"
    ) }}
from books
anti join {{ ref('onlevel', 'stg_rate_changes') }} using (filing, segment, coverage)
where input = 'policy_transactions'
group by filing
union all
select
    {{ onlevel.finding(
        'note', 'policy_start_assumed',
        'No transaction has a policy_effective_on, so each is on-levelled from its own effective_on. An
        endorsement or a cancellation needs the start of its policy there.',
        input="'policy_transactions'", column="'policy_effective_on'"
    ) }}
from {{ policies }}
inner join {{ ref('onlevel', 'int_books') }} using (book_id)
semi join {{ ref('onlevel', 'stg_rate_changes') }} using (filing)
group by filing
having sum(policy_start_count) = 0
