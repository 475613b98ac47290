-- Each policy's premium, now and under the new manual. A limit is rounded inwards, so that no cent breaks it.
with

policies as (

    select
        plan_id,
        unit,
        is_policy,
        exposure,
        current_premium,
        manual_premium as uncapped_premium
    from {{ ref('onlevel', 'int_class_premiums') }}
    where is_whole_policy
    union all
    select
        plan_id,
        unit,
        is_policy,
        cast(sum(exposure) as decimal(18, 6)) as exposure,
        cast(sum(current_premium) as decimal(18, 2)) as current_premium,
        cast(sum(manual_premium) as decimal(18, 2)) as uncapped_premium
    from {{ ref('onlevel', 'int_class_premiums') }}
    where not is_whole_policy
    group by all

),

limits as (

    select
        plan_id,
        cast(1 + policy_change_cap as double) as cap,
        cast(1 + policy_change_floor as double) as floor
    from {{ ref('onlevel', 'int_class_targets') }}

),

limited as (

    select
        policies.*,
        cast({{ onlevel.within_limits(
            'uncapped_premium',
            onlevel.as_cents('ceil(cast(current_premium as double) * floor * 100 - 1e-6) / 100'),
            onlevel.as_cents('floor(cast(current_premium as double) * cap * 100 + 1e-6) / 100')
        ) }} as decimal(18, 2)) as proposed_premium
    from policies
    inner join limits using (plan_id)

)

-- There may be millions, and a quotient of cents is far enough from a tie for a double.
select
    *,
    {% for name, premium in [('rate_change', 'proposed_premium'), ('uncapped_change', 'uncapped_premium')] %}
        cast(round(try_cast(
            cast({{ premium }} - current_premium as double) / nullif(cast(current_premium as double), 0)
            as decimal(18, 12)
        ), 6) as decimal(18, 6)) as {{ name }}{% if loop.first %},{% endif %}
    {% endfor %}
from limited
