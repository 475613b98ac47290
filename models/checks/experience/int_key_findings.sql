-- Rows whose keys lead nowhere in the other inputs.
{{ config(materialized='ephemeral') }}
with

keyed_rows as (

    {% for name in onlevel.input_names() if name != 'filings' %}
        select
            '{{ name }}' as input,
            filing,
            line
        from {{ ref('onlevel', 'stg_' ~ name) }}
        union all
    {% endfor %}
    select
        input,
        filing,
        line
    from {{ ref('onlevel', 'int_record_books') }}

),

unknown_filings as (

    select
        input,
        filing,
        min(line) as line
    from keyed_rows
    anti join {{ ref('onlevel', 'stg_filings') }} using (filing)
    where filing is not null
    group by input, filing

),

claims as (

    {% for name in ['losses', 'counts'] %}
        select
            '{{ name }}' as input,
            filing,
            segment,
            coverage,
            year,
            line
        from {{ ref('onlevel', 'stg_' ~ name) }}
        where faults = ''
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

premium_years as (

    select * from {{ ref('onlevel', 'int_premium_years') }}

),

priced as (

    select distinct filing from premium_years

),

-- The premium that a loss lacks may be in one of these rows.
unplaced_premiums as (

    select filing from {{ ref('onlevel', 'stg_premiums') }}
    where
        (filing is null or segment is null or coverage is null or year is null)
        and instr(faults, 'total_row') = 0

),

without_premium as (

    select
        claims.*,
        priced.filing is not null as has_others
    from claims
    anti join premium_years using (filing, segment, coverage, year)
    anti join unplaced_premiums on claims.filing = coalesce(unplaced_premiums.filing, claims.filing)
    left join priced on claims.filing = priced.filing

),

codes as (

    select
        spellings_found.*,
        filings.filing
    from {{ ref('onlevel', 'stg_spellings') }} as spellings_found
    inner join {{ ref('onlevel', 'stg_filings') }} as filings
        on spellings_found.folded_filing = lower(filings.filing)

)

select
    {{ onlevel.finding_of(
        'unknown_filing',
        'Filing "{filing}" is not in filings. Add it there, or mend the code.',
        input='input', line='line', column="'filing'"
    ) }}
from unknown_filings
union all
select
    {{ onlevel.finding_of(
        'no_filings', 'There is no filing. Add a row with its code.',
        input="'filings'", filing='cast(null as string)'
    ) }}
from {{ ref('onlevel', 'stg_filings') }}
having count(*) = 0
union all
select
    {{ onlevel.finding_of(
        'loss_without_premium',
        '{segment} {coverage} {' ~ onlevel.listing('year') ~ '} has no row in premiums. Mend the codes or the year, or add
        a row, with 0 if nothing was earned.',
        input='max(input)', line="coalesce(min(case when input = 'losses' then line end), min(line))",
        record="concat_ws(' ', segment, coverage, min(year))"
    ) }}
from without_premium
where has_others
group by filing, segment, coverage
union all
select distinct
    {{ onlevel.finding_of(
        'loss_without_premium',
        'There is no premium at all. Supply premiums, a whole year of policy_transactions, or class_experience with a year.',
        input="'premiums'"
    ) }}
from without_premium
where not has_others
union all
select
    {{ onlevel.finding_of(
        'mixed_case', 'The {kind} codes {spellings} were all read as {code}.',
        record='code', column='kind'
    ) }}
from codes
where spelling_count > 1
union all
select
    {{ onlevel.finding_of(
        'lookalike_codes',
        'The {kind} code {code} is typed in ways that differ only in spaces, invisible characters or how
        an accent is stored. They were all read as one.',
        record='code', column='kind'
    ) }}
from codes
where has_lookalikes
