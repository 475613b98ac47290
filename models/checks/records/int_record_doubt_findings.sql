-- Dates, keys and amounts in the records that can be read, but seem not to be what their column says.
{{ onlevel.gathered_in_findings() }}
{% set of_claims = {'input': "'claim_transactions'", 'record': "concat_ws(' ', segment, coverage)"} %}
with

doubts as (

    select
        filings.filing,
        tallies.input,
        tallies.doubted_column,
        split_part(tallies.doubt, chr(31), 2) as kind,
        min_by(split_part(tallies.doubt, chr(31), 3), coalesce(tallies.line, 0)) as cell,
        min(tallies.line) as first_line,
        sum(tallies.row_count) as row_count
    from {{ ref('onlevel', 'stg_record_codes') }} as tallies
    inner join {{ ref('onlevel', 'stg_filings') }} as filings on lower(tallies.filing) = lower(filings.filing)
    where tallies.doubt is not null
    group by all

),

claims as (

    select * from {{ ref('onlevel', 'int_claim_patterns') }}

),

terms as (

    select
        filing,
        coalesce(max(expiry_day) = 'inclusive', false) as is_inclusive,
        {{ onlevel.totalled(['row_count', 'whole_count', 'day_short_count']) }}
    from {{ ref('onlevel', 'int_policy_groups') }}
    inner join {{ ref('onlevel', 'int_books') }} using (book_id)
    inner join {{ ref('onlevel', 'stg_filings') }} using (filing)
    group by filing, coverage_id

)

{% for rule, words in [
    ('placeholder_date', 'which stands for an unknown date. Give the true date, or remove the row.'),
    ('digits_lost', """which is how Excel saves a long number, without its last digits. {case
        when right(doubted_column, 3) = '_id' then 'Different ids then read as one.' else 'The amounts are used as cut.' end}
        Export the file again, and do not save it from Excel."""),
] %}
    select
        {{ onlevel.finding_of(
            rule, '{row_count} row(s) give {doubted_column} as the like of {cell}, ' ~ words,
            input='input', line='first_line', column='doubted_column'
        ) }}
    from doubts
    -- stray_accident_year names the claim.
    where kind = '{{ rule }}' and not (doubted_column = 'accident_on' and cell < '1905')
    union all
{% endfor %}
select
    {{ onlevel.finding_of(
        'balances_as_movements',
        'In {rising_count} of {pattern_count} claims of {segment} {coverage} with three or more
        unequal payments, paid rises from the first row to the last, as paid to date does. For example:
        {rising_key}. The rows are added up. If they are amounts to date, give them as claim_snapshots, or give
        the change on each row.',
        column="'paid'", **of_claims
    ) }}
from claims
where
    rising_payments >= 7 and rising_count >= 2 and rising_count >= 0.9 * pattern_count
    -- Small fees and then a settlement rise too, but from much lower.
    and 4 * earlier_paid >= earlier_paid_if_level
union all
select
    {{ onlevel.finding_of(
        'balances_as_movements',
        'In {unreleased_count} of {reserved_count} claims of {segment} {coverage} that were reserved
        and later paid, reserve_change is never negative, as a balance never is. For example: {unreleased_key}.
        The rows are added up. If they are the reserve outstanding, give them as claim_snapshots, or give the change
        on each row.',
        column="'reserve_change'", **of_claims
    ) }}
from claims
where unreleased_count >= 3 and unreleased_count >= 0.9 * reserved_count
union all
select
    {{ onlevel.finding_of(
        'expiry_day_misfit',
        """{case when is_inclusive
        then cast(sum(whole_count) as string) || ' term(s) are a day over whole months, since expiry_day is
        inclusive. If expires_on is the day after the last day of cover, set expiry_day to exclusive in filings.'
        else cast(sum(day_short_count) as string) || ' term(s) are a day short of whole months. If expires_on is
        the last day of cover, set expiry_day to inclusive in filings.' end}""",
        input="'policy_transactions'", column="'expires_on'"
    ) }}
from terms
where 2 * case when is_inclusive then whole_count else day_short_count end > row_count
group by filing, is_inclusive
