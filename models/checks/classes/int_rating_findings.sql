-- Policies that the steps cannot rate. An error stops the build before any premium is published.
{{ onlevel.gate() }}
{% set at = {'scenario': 'scenario', 'input': 'book_input', 'line': 'min(line)'} %}
with

-- A value that is missing has an error of its own.
faulty as (

    select filing from {{ ref('onlevel', 'int_input_findings') }}
    where severity = 'error'

),

plans as (

    select * from {{ ref('onlevel', 'int_class_plans') }}
    anti join faulty using (filing)

),

premiums as (

    select
        plan_id,
        line,
        current_premium,
        manual_premium as proposed_premium,
        'coverage' as scope
    from {{ ref('onlevel', 'int_class_premiums') }}
    where not coalesce(current_premium >= 0 and manual_premium >= 0, false)
    union all
    select
        book_id as plan_id,
        line,
        current_premium,
        uncapped_premium as proposed_premium,
        'policy' as scope
    from {{ ref('onlevel', 'int_class_whole_policies') }}
    where limited_coverages >= 0 and not coalesce(current_premium >= 0 and uncapped_premium >= 0, false)

),

failed as (

    select
        *,
        case when scope = 'coverage' then coverage else 'the policy' end as subject
    from premiums
    inner join plans using (plan_id)
    qualify scope = min(scope) over (partition by book_id)

),

policies as (

    select
        book_id as plan_id,
        line,
        disagrees_on
    from {{ ref('onlevel', 'int_class_present_policies') }}

),

cells as (

    select plan_id from {{ ref('onlevel', 'int_class_limits') }}
    where not has_only_policies

),

names as (

    select
        slot as disagrees_on,
        min(lookup_name) as lookup_name
    from {{ ref('onlevel', 'int_rating_lookups') }}
    group by slot

)

select
    {{ onlevel.finding_of(
        'step_fails',
        'The steps of {subject} give no premium for {count(*)} row(s) of {segment}: one divides by zero, or passes
        1,000,000,000,000. Mend the row, or bound the divisor with at_least.', **at
    ) }}
from failed
where current_premium is null or proposed_premium is null
group by filing, scenario, segment, subject, book_input
union all
select
    {{ onlevel.finding_of(
        'negative_premium',
        'The steps of {subject} give a negative premium for {count(*)} row(s) of {segment}. Check the signs of the credits, or
        add a step at_least 0.', **at
    ) }}
from failed
where current_premium < 0 or proposed_premium < 0
group by filing, scenario, segment, subject, book_input
union all
select
    {{ onlevel.finding_of(
        'policy_rows_disagree',
        'A policy step reads {lookup_name}, and the rows of this policy give it different values. {count(*)} policy(s) of
        {segment} are so. Give every row of a policy the same value, or read it in a coverage step.', **at
    ) }}
from policies
inner join names using (disagrees_on)
inner join plans using (plan_id)
group by filing, scenario, segment, lookup_name, book_input
union all
select
    {{ onlevel.finding_of(
        'policy_steps_need_policies',
        '{segment} {coverage} has policy steps, but its book is cells of like policies. Give policy_id, or supply in_force.',
        scenario='scenario', input='book_input', column="'policy_id'"
    ) }}
from plans
semi join cells using (plan_id)
where has_policy_steps
