-- The limits of each coverage that has a book, as factors. Those given for the coverage * limit the whole
-- policy, which is the coverage itself where the segment has no other and no policy steps.
{% set segment = '(partition by book_id)' %}
with

books as (

    select
        plan_id,
        sum(exposure) as exposure,
        sum(current_premium) as current_premium,
        count(*) as row_count,
        min(is_policy) as has_only_policies
    from {{ ref('onlevel', 'int_class_book') }}
    group by plan_id

),

-- A coverage's own row does not hide the one for *. Its named_keys has 8.
candidates as (

    select
        *,
        (named_keys & 8) = 8 as is_named
    from {{ ref('onlevel', 'int_selection_candidates') }}
    where name in ('policy_change_cap', 'policy_change_floor') and (decides or (named_keys & 8) = 0)
    qualify row_number() over (
        partition by filing, scenario, segment, coverage, name, named_keys & 8
        order by selected_in = 'base' asc, named_keys desc
    ) = 1

),

given as (

    select
        filing,
        scenario,
        segment,
        coverage,
        {% for name in ['cap', 'floor'] %}
            {% for owner, condition in [('own', 'is_named'), ('shared', 'not is_named')] %}
                cast(max(case
                    when name = 'policy_change_{{ name }}' and {{ condition }} then selected_value
                end) as decimal(24, 6)) as {{ owner }}_{{ name }},
            {% endfor %}
        {% endfor %}
        true as has_limits
    from candidates
    group by all

),

plans as (

    select
        *,
        count(*) over {{ segment }} > 1 or has_policy_steps as has_whole_policies,
        max(cap_shortfall = 'absorbed') over {{ segment }} as policy_absorbs
    from {{ ref('onlevel', 'int_class_plans') }}
    inner join books using (plan_id)
    left join given using (filing, scenario, segment, coverage)

)

select
    plan_id,
    exposure,
    current_premium,
    row_count,
    has_only_policies,
    has_whole_policies,
    policy_absorbs,
    shared_cap,
    shared_floor,
    {% for name, tighter in [('cap', 'least'), ('floor', 'greatest')] %}
        cast(1 + {{ tighter }}(own_{{ name }}, case when not has_whole_policies then shared_{{ name }} end) as double)
            as coverage_{{ name }},
        cast(1 + case when has_whole_policies then shared_{{ name }} end as double)
            as policy_{{ name }}{% if loop.first %},{% endif %}
    {% endfor %}
from plans
