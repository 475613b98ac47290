-- Each claim as it stands at the valuation, where there are policies to match it to: the rows of class experience,
-- or the transactions of a coverage that has a manual. Without those, the records are not read.
{% set coverage = 'filing, segment, coverage' %}
with

books as (

    select distinct
        {{ coverage }},
        coverage_id,
        claim_input,
        leaves_nil_out,
        max(input = 'policy_transactions') over (partition by coverage_id) as has_transactions
    from {{ ref('onlevel', 'int_record_books') }}

),

by_rows as (

    select
        {{ coverage }},
        count(year) > 0 as has_years,
        sum(policy_count) = sum(row_count) as has_ids
    from {{ ref('onlevel', 'int_policy_rows') }}
    group by {{ coverage }}

),

coverages as (

    select
        books.*,
        by_rows.has_years
    from books
    left join by_rows using ({{ coverage }})
    left join {{ ref('onlevel', 'int_manual_coverages') }} as manuals using ({{ coverage }})
    where coalesce(by_rows.has_ids, books.has_transactions and manuals.class_id is not null)

),

claims as (

    select
        coverage_id,
        cast(claim_id as string) as claim_id,
        0 as turn,
        min(line) as line,
        cast(max(policy_id) as string) as policy_id,
        cast(max(unit_id) as string) as unit_id,
        min(accident_on) as accident_on,
        min(accident_on) as latest_on,
        min(year) as year,
        cast(sum(paid) as decimal(18, 2)) as paid_loss,
        cast(sum(paid + reserve_change) as decimal(18, 2)) as loss
    from {{ ref('onlevel', 'int_claim_records') }}
    semi join coverages using (coverage_id)
    where not is_after_valuation
    group by all
    union all
    select
        coverage_id,
        claim_id,
        -- This tells apart the claims that have no number.
        row_number() over (
            partition by coverage_id, claim_id order by line, accident_on, unit_id, reported_loss, paid_loss
        ) as turn,
        line,
        cast(policy_id as string) as policy_id,
        cast(unit_id as string) as unit_id,
        accident_on,
        case when is_undated then last_day({{ onlevel.months_after('accident_on', 11) }}) else accident_on end
            as latest_on,
        year,
        cast(paid_loss as decimal(18, 2)) as paid_loss,
        cast(reported_loss as decimal(18, 2)) as loss
    from {{ ref('onlevel', 'int_run_records') }}
    semi join coverages using (coverage_id)
    where until_steps_back is null and not is_before_accident

)

select
    claims.*,
    {{ coverage }},
    claim_input,
    has_years is not null as is_beside_rows,
    case when has_years then year end as row_year,
    case when loss = 0 and leaves_nil_out then 0 else 1 end as claim_count
from claims
inner join coverages on claims.coverage_id = coverages.coverage_id
