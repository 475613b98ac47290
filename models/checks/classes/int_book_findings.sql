-- A manual that may not rate the book as was meant.
{{ onlevel.gathered_in_findings() }}
{% set at = {'scenario': 'scenario', 'record': "concat_ws(' ', segment, coverage)"} %}
{% set of_segment = {'scenario': 'scenario', 'input': "'in_force'", 'record': 'segment', 'column': "'premium'"} %}
with

books as (

    select
        plan_id,
        count(case when exposure != 1 then 1 end) as odd_count,
        min(case when exposure != 1 then line end) as odd_line,
        max(case when is_policy then exposure end) as most_exposure
    from {{ ref('onlevel', 'int_class_book') }}
    group by plan_id

),

largest as (

    select
        plan_id,
        min(line) as most_line
    from {{ ref('onlevel', 'int_class_book') }}
    inner join books using (plan_id)
    where is_policy and exposure = most_exposure
    group by plan_id

),

steps as (

    select
        class_id,
        {% for manual in ['present', 'proposed'] %}
            max(is_default and manual = '{{ manual }}') as is_{{ manual }}_default,
        {% endfor %}
        count(distinct case when kind = 'exposure' then manual end) = 2 as reads_exposure
    from {{ ref('onlevel', 'int_rating_steps') }}
    group by class_id

),

plans as (

    select
        *,
        count(odd_count) over (partition by book_id) > 0 as is_segment_rated
    from {{ ref('onlevel', 'int_class_plans') }}
    inner join steps using (class_id)
    left join books using (plan_id)
    left join largest using (plan_id)

),

repeated as (

    select
        class_id,
        max(line) as line
    from {{ ref('onlevel', 'int_class_book_rows') }}
    where unit_id is not null
    group by class_id, policy_id, unit_id
    having count(*) > 1

),

checked as (

    select
        filing,
        scenario,
        segment,
        max(case when is_total then policies end) as policies,
        max(case when is_total then reproduced end) as reproduced,
        max(case
            when place = 1
                then
                    variable || ' ' || level || ', where ' || {{ onlevel.shown('missed') }} || ' of '
                    || {{ onlevel.shown('premium_check.policies') }} || ' miss'
        end) as shared
    from {{ ref('onlevel', 'premium_check') }} as premium_check
    group by all

),

segments as (

    select
        filing,
        scenario,
        segment,
        max(has_own_steps) as has_own_steps
    from plans
    group by all

),

-- A manual of the default steps has only manual_differs, which allows a little.
reproduced as (

    select
        *,
        reproduced < policies and has_own_steps as is_doubted
    from checked
    inner join segments using (filing, scenario, segment)

)

select
    {{ onlevel.finding_of(
        'fee_per_exposure',
        '{segment} {coverage}: policy_fee and minimum_premium are charged for each exposure, and a policy has an exposure of
        {' ~ onlevel.shown('most_exposure') ~ '}. To charge them once for a policy, give them as steps of the scope policy in
        rating_steps.', input='book_input', line='most_line', column="'exposure'", **at
    ) }}
from plans
where
    (most_exposure >= 2 or most_exposure < 0.25)
    and (
        (is_present_default and greatest(policy_fee, minimum_premium) > 0)
        or (is_proposed_default and greatest(
            coalesce(proposed_policy_fee, policy_fee), coalesce(proposed_minimum_premium, minimum_premium)
        ) > 0)
    )
union all
select
    {{ onlevel.finding_of(
        'fee_not_in_steps',
        '{segment} {coverage} has steps of its own, so the assumptions for a fee and a minimum premium have no effect. Give
        them as steps.', input="'assumptions'", **at
    ) }}
from plans
where
    not is_proposed_default and coalesce(proposed_policy_fee, proposed_minimum_premium) is not null
    or not (is_present_default or is_proposed_default) and coalesce(policy_fee, minimum_premium) is not null
union all
select
    {{ onlevel.finding_of(
        'exposure_not_rated',
        '{segment} {coverage}: the steps do not read exposure, so {odd_count} row(s) of the book whose exposure is not 1 pay
        as if it were. If the premium is for each exposure, add a step that multiplies by it.',
        input='book_input', line='odd_line', column="'exposure'", **at
    ) }}
from plans
where not reads_exposure and odd_count > 0
union all
select
    {{ onlevel.finding_of(
        'policy_incomplete',
        '{segment} {coverage} has no base_rate, so it is left out of the whole policies of rate_impact. Give it one.',
        input="'assumptions'", column="'base_rate'", **at
    ) }}
from plans
where not is_rated and is_segment_rated and book_input is not null
union all
select
    {{ onlevel.finding_of(
        'book_in_doubt',
        '{segment} {coverage}: {count(*)} unit(s) have several rows, and each row is charged. Keep one row for each unit and
        coverage.', input="'in_force'", line='min(line)', column="'unit_id'", **at
    ) }}
from repeated
inner join plans using (class_id)
where book_input = 'in_force' and has_own_coverage_steps
group by filing, scenario, segment, coverage
union all
select
    {{ onlevel.finding_of(
        'unused_selection',
        '{segment} {coverage}: the selected_relativity of {variable} {level} has no effect, since rating_tables has a row of
        its own for the proposed manual, or none. Keep one of them.', input='selected_input', line='selected_line', **at
    ) }}
from {{ ref('onlevel', 'int_class_levels') }}
where selected_value is not null and (is_withdrawn or typed_relativity != selected_value)
{% for rule, condition in [('premium_not_reproduced', 'is_doubted'), ('premium_reproduced', 'not is_doubted')] %}
    union all
    select
        {{ onlevel.finding_of(
            rule,
            '{segment}: the present manual gives the recorded premium of {' ~ onlevel.shown('reproduced') ~ '} of
            {' ~ onlevel.shown('policies') ~ "} policies to the cent.{' Look first at ' || shared || '.'}{case when
            reproduced < policies then ' See premium_check, and run onlevel rate on one that misses.' end}", **of_segment
        ) }}
    from reproduced
    where {{ condition }}
{% endfor %}
