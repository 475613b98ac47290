-- The pages of the manual, present beside proposed, and what each level's premium does. One row for each
-- level. A policy that a limit holds shares that among its rows.
{% set slots = onlevel.level_slots() %}
with

limited as (

    select
        plan_id,
        policy_key,
        cast(proposed_premium as double) / nullif(cast(uncapped_premium as double), 0) as share
    from {{ ref('onlevel', 'int_class_policies') }}
    where proposed_premium != uncapped_premium

),

book as (

    select
        *,
        {{ onlevel.as_amount('cast(manual_premium as double) * coalesce(share, 1)') }} as limited_premium
    from {{ ref('onlevel', 'int_class_premiums') }}
    left join limited using (plan_id, policy_key)

),

entries as (

    select
        plan_id,
        coalesce({{ onlevel.numbered('entry', slots) }}, null) as entry_id,
        {{ onlevel.totalled(['exposure', 'current_premium', 'limited_premium']) }}
    from book
    group by {{ onlevel.each_level('plan_id', slots, 'entry') }}  -- noqa: PRS

),

premiums as (

    select
        plan_id,
        level_id as place,
        sum(exposure) as book_exposure,
        sum(current_premium) as current_premium,
        round(sum(limited_premium), 2) as proposed_premium
    from entries
    inner join {{ ref('onlevel', 'int_class_entries') }} using (entry_id)
    group by all

),

bands as (

    select
        level_id as place,
        at_least,
        below,
        is_withdrawn
    from {{ ref('onlevel', 'int_manual_levels') }}

),

plans as (

    select
        plan_id,
        filing,
        scenario,
        segment,
        coverage
    from {{ ref('onlevel', 'int_class_targets') }}

),

pages as (

    select
        *,
        manual_relativity as present_relativity,
        case when not is_withdrawn then selected_relativity end as proposed_relativity,
        {{ onlevel.relative_change('proposed_premium', 'current_premium', 3) }} as rate_change
    from {{ ref('onlevel', 'class_relativities') }}
    inner join plans using (filing, scenario, segment, coverage)
    inner join bands using (place)
    left join premiums using (plan_id, place)
    -- A variable that is only tried is in neither manual.
    qualify not min(is_tried and selected_relativity = 1) over (partition by plan_id, variable)

)

select {{ onlevel.described_columns() }}
from pages
