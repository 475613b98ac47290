-- The policies in each band of change, five points wide, with and without the limits. A band holds its lower
-- end, and the outer ones all beyond, but no band starts at the cap: a policy held there would seem to break
-- it. One row for each band that has any, and the total.
with

caps as (

    select
        plan_id,
        cast(nullif(policy_change_cap, 0) as decimal(18, 6)) as cap,
        cast(policy_change_cap - 0.000001 as decimal(18, 6)) as below_cap
    from {{ ref('onlevel', 'int_class_plans') }}

),

banded as (

    {% for change in ['rate_change', 'uncapped_change'] %}
        select
            plan_id,
            5 * cast(floor(least(greatest(
                case when {{ change }} = cap then below_cap else {{ change }} end, -0.55
            ), 1) * 20) as int) as band_points,
            {{ 'count(*)' if loop.first else '0' }} as policy_count,
            {{ '0' if loop.first else 'count(*)' }} as uncapped_count,
            {{ 'sum(current_premium)' if loop.first else '0' }} as current_premium,
            {{ 'sum(proposed_premium)' if loop.first else '0' }} as proposed_premium
        from {{ ref('onlevel', 'int_class_policies') }}
        inner join caps using (plan_id)
        where {{ change }} is not null
        group by 1, 2
        {% if loop.first %}union all{% endif %}
    {% endfor %}

),

with_totals as (

    select
        plan_id,
        coalesce(band_points, 1000) as place,
        grouping(band_points) = 1 as is_total,
        case
            when grouping(band_points) = 1 then 'total'
            when band_points = -55 then 'below -50%'
            when band_points = 100 then '100% and over'
            else {{ onlevel.sentence('{band_points}% to {band_points + 5}%') }}
        end as row_key,
        {{ onlevel.totalled(['policy_count', 'uncapped_count', 'current_premium', 'proposed_premium']) }}
    from banded
    group by plan_id, rollup(band_points)  -- noqa: AM06

)

select {{ onlevel.described_columns() }}
from with_totals
inner join {{ ref('onlevel', 'int_class_plans') }} using (plan_id)
