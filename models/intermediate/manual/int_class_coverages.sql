-- Each coverage that has a manual, what its steps are like, and the inputs that give its experience and its book.
with

manuals as (

    select * from {{ ref('onlevel', 'int_manual_coverages') }}

),

-- Steps that read exposure only to multiply by it at the end, or never, give the premium of one exposure.
steps as (

    select
        class_id,
        max(not is_default) as has_own_steps,
        max(not is_default and scope = 'coverage') as has_own_coverage_steps,
        max(scope = 'policy') as has_policy_steps,
        max(kind = 'base_rate') as uses_base_rate,
        max(kind = 'base_rate' and manual = 'proposed') as solves_base_rate,
        not max(
            manual = 'present' and kind = 'exposure' and not (is_last and operation = 'multiply' and round_to is null)
        ) as is_per_exposure
    from {{ ref('onlevel', 'int_rating_steps') }}
    group by class_id

),

given as (

    select
        class_id,
        max(input = 'class_experience') as has_experience,
        max(input = 'in_force') as has_in_force,
        count(case when input = 'class_experience' then loss end) > 0 as has_own_losses,
        count(case when input = 'class_experience' then claim_count end) > 0 as has_own_counts,
        sum(case when input = 'class_experience' then policy_count - row_count end) = 0 as has_policy_ids
    from {{ ref('onlevel', 'int_class_codes') }}
    group by class_id

),

recorded as (

    select
        filing,
        segment,
        coverage,
        max(coverage_id) as coverage_id,
        max(last_complete_year) as last_complete_year,
        coalesce(max(valuation_date), max(latest_on)) as in_force_on
    from {{ ref('onlevel', 'int_record_books') }}
    where input = 'policy_transactions'
    group by all

),

folded as (

    select distinct
        filing,
        true as has_folds
    from {{ ref('onlevel', 'int_selection_rows') }}
    where name = 'glm_penalty' and text_value = 'cross_validated'

),

claimed as (

    select
        filing,
        segment,
        coverage,
        max(claim_input) as claim_input,
        count(policy_id) > 0 as claims_name_policies
    from {{ ref('onlevel', 'int_listed_claims') }}
    group by all

)

select
    *,
    case
        when has_experience then 'class_experience' when coverage_id is not null then 'policy_transactions'
    end as experience_input,
    case
        when has_in_force then 'in_force'
        when coverage_id is not null and not coalesce(has_experience, false) then 'policy_transactions'
        when has_experience then 'class_experience'
    end as book_input,
    case when has_experience then has_policy_ids else coverage_id is not null end as has_policies,
    case
        when has_experience then not has_own_losses and coalesce(claims_name_policies or not has_own_counts, false)
        else coverage_id is not null
    end as takes_listed_claims
from manuals
inner join steps using (class_id)
left join given using (class_id)
left join folded using (filing)
left join recorded using (filing, segment, coverage)
left join claimed using (filing, segment, coverage)
