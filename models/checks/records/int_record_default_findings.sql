-- What was assumed about the records, where nothing was given.
{{ onlevel.gathered_in_findings() }}
with

books as (

    select * from {{ ref('onlevel', 'int_record_books') }}

)

select distinct
    {{ onlevel.finding_of(
        'valuation_assumed',
        """There is no valuation_date, so {coalesce('the records are valued at ' || cast(valuation_date as string),
        'the policies are earned in full')}.""",
        input="'filings'", column="'valuation_date'"
    ) }}
from books
where given_valuation_date is null
union all
select
    {{ onlevel.finding_of(
        'no_rate_changes',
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
    {{ onlevel.finding_of(
        'policy_start_assumed',
        '{sum(row_count - policy_start_count)} transaction(s) have no policy_effective_on. Of them,
        {sum(inherited_count)} take the start of an earlier row of their policy, and the rest are on-levelled from
        their own effective_on. An endorsement or a cancellation with no such row needs the start of its policy.',
        input="'policy_transactions'", column="'policy_effective_on'"
    ) }}
from {{ ref('onlevel', 'int_policy_groups') }}
inner join {{ ref('onlevel', 'int_books') }} using (book_id)
semi join {{ ref('onlevel', 'stg_rate_changes') }} using (filing)
group by filing
having sum(policy_start_count) = 0 or sum(inherited_count + unmatched_return_count) > 0
union all
select
    {{ onlevel.finding_of(
        'blank_amount',
        '{sum(blank_count)} row(s) have a blank amount beside one that is filled in. It is read as 0.',
        input='input', line='min(blank_line)', filing='filings.filing'
    ) }}
from {{ ref('onlevel', 'stg_record_codes') }} as tallies
inner join {{ ref('onlevel', 'stg_filings') }} as filings on lower(tallies.filing) = lower(filings.filing)
where tallies.blank_count > 0 and coalesce(tallies.kind_of_fault, '') not like '%blank_cell'
group by filings.filing, tallies.input
