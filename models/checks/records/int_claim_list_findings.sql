-- Claims that come as one list, without a valuation or without numbers. The first check reads this.
{{ config(materialized='ephemeral') }}
{% set at = {'input': "'claim_snapshots'", 'line': 'min(line)'} %}
{% set places = onlevel.first_few("segment || ' ' || coverage") %}
with

tallies as (

    select
        {% for code in ['filing', 'segment', 'coverage', 'territory'] %}
            typed_{{ code }} as {{ code }},
        {% endfor %}
        valued_on,
        line,
        row_count
    from {{ ref('onlevel', 'stg_record_codes') }}
    where input = 'claim_snapshots' and (fault is null or fault like '%extra_digits%')

),

dated as (

    select
        books.filing,
        books.given_valuation_date,
        tallies.valued_on,
        tallies.line,
        tallies.row_count,
        count(tallies.valued_on) over (partition by books.coverage_id) > 0 as has_dated_rows
    from tallies
    inner join {{ ref('onlevel', 'int_record_books') }} as books
        on {{ onlevel.in_book('tallies', 'books', 'claim_snapshots') }}

),

lists as (

    select coverage_id from {{ ref('onlevel', 'int_runs') }}
    where status = 'used'
    group by coverage_id
    having count(*) = 1

),

alike as (

    select
        book_id,
        is_unnumbered,
        is_unnumbered and policy_id is not null and reported_loss > 0 as can_be_told,
        reported_loss,
        count(*) as row_count,
        min(line) as line
    from {{ ref('onlevel', 'int_run_records') }}
    semi join lists using (coverage_id)
    group by book_id, is_unnumbered, policy_id, unit_id, accident_on, reported_loss

),

listed as (

    select
        *,
        case when can_be_told then row_count - 1 else 0 end as repeat_count,
        case when reported_loss < 0 then row_count else 0 end as negative_count
    from alike
    inner join {{ ref('onlevel', 'int_books') }} using (book_id)

)

select
    {{ onlevel.finding_of(
        'blank_cell', '{sum(row_count)} row(s) have no valued_on, though others do. Fill it in.', column="'valued_on'", **at
    ) }}
from dated
where valued_on is null and has_dated_rows
group by filing
union all
select
    {{ onlevel.finding_of(
        'no_valuation_date',
        'The claims have no valued_on, so their ages are unknown. Give valuation_date in filings: the day as at which
        the amounts stand, such as 2024-12-31.', input="'filings'", column="'valuation_date'"
    ) }}
from dated
where not has_dated_rows and given_valuation_date is null
group by filing
union all
select
    {{ onlevel.finding_of(
        'claims_unnumbered',
        'There is no claim_id, so each of the {sum(row_count)} row(s) of {' ~ places ~ '} is counted and capped as one
        claim. If a claim has several rows, give claim_id and add them into one.', input="'claim_snapshots'"
    ) }}
from listed
where is_unnumbered
group by filing
union all
select
    {{ onlevel.finding_of(
        'claims_repeated',
        '{sum(repeat_count)} of the {sum(row_count)} row(s) of {segment} {coverage} repeat the policy, the date and the
        amount of another, and {' ~ onlevel.shown('sum(repeat_count * reported_loss)') ~ '} of loss is counted again. If
        the list holds several valuations, give valued_on and claim_id. If it was joined or pasted twice, export it again.',
        input="'claim_snapshots'", line='min(case when repeat_count > 0 then line end)',
        record="concat_ws(' ', segment, coverage)"
    ) }}
from listed
group by filing, segment, coverage
-- Like claims of one policy are common, but they are small.
having sum(repeat_count) >= 3 and 10 * sum(repeat_count * reported_loss) > sum(row_count * reported_loss)
{% for severity, sign in [('warning', '>='), ('note', '<')] %}
    union all
    select
        {{ onlevel.finding_of(
            'negative_claims',
            '{sum(negative_count)} of the {sum(row_count)} row(s) of {segment} {coverage} are negative, and come to
            {' ~ onlevel.shown('sum(negative_count * reported_loss)') ~ '}. Each counts as a claim, and is capped apart from any
            that it recovers. Net a recovery in the row of its claim, or leave such rows out with keep_if.', severity,
            input="'claim_snapshots'", line='min(case when negative_count > 0 then line end)',
            record="concat_ws(' ', segment, coverage)"
        ) }}
    from listed
    group by filing, segment, coverage
    having sum(negative_count) > 0 and 100 * sum(negative_count) {{ sign }} sum(row_count)
{% endfor %}
