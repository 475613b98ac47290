-- The base rate at which the book reaches its target. A row's premium is flat until the base rate lifts it
-- off the minimum and its policy off the floor, and flat again once the policy is at its cap. So the book's
-- premium is a broken line, whose corners are added up here in order. Doubles will do to place them.
with

targets as (

    select
        plan_id,
        cast(coalesce(proposed_policy_fee, 0) as double) as fee,
        cast(greatest(coalesce(proposed_minimum_premium, 0), coalesce(proposed_policy_fee, 0)) as double) as least_rate,
        cast(1 + policy_change_cap as double) as cap,
        cast(1 + policy_change_floor as double) as floor,
        cast(current_premium as double) * cast(1 + target_change as double) as target
    from {{ ref('onlevel', 'int_class_targets') }}

),

{% for name, condition in [('whole', 'is_whole_policy'), ('parts', 'not is_whole_policy')] %}
    {{ name }} as (

        select
            plan_id,
            unit,
            cap,
            floor,
            cast(current_premium as double) as present,
            cast(exposure as double) * least_rate as lowest,
            cast(exposure as double) * nullif(new_relativity, 0) as slope,
            (least_rate - fee) / nullif(new_relativity, 0) as lifts_at
        from {{ ref('onlevel', 'int_class_rerated') }}
        inner join targets using (plan_id)
        where exposure > 0 and {{ condition }}

    ),

{% endfor %}
-- The line that a policy is on, once this row and those before it are off the minimum.
limited as (

    select
        *,
        sum(present) over policy as all_present,
        sum(lowest) over policy as all_lowest,
        sum(slope) over rising as slope_so_far,
        (sum(lowest) over policy) - sum(slope * lifts_at) over rising as start_so_far
    from parts
    where coalesce(cap, floor) is not null
    window
        policy as (partition by plan_id, unit),
        rising as (partition by plan_id, unit order by lifts_at)

),

-- greatest() and least() pass over a limit that is null.
bounded as (

    select
        plan_id,
        slope,
        lifts_at,
        {% for limit in ['floor', 'cap'] %}
            min(({{ limit }} * all_present - start_so_far) / slope_so_far) over policy as {{ limit }}_at,
        {% endfor %}
        {{ onlevel.within_limits('all_lowest', 'floor * all_present', 'cap * all_present') }}
        / count(*) over policy as lowest
    from limited
    window policy as (partition by plan_id, unit)
    {% for name in ['whole', 'parts'] %}
        union all
        select
            plan_id,
            slope,
            lifts_at,
            {% for limit in ['floor', 'cap'] %}
                ({{ limit }} * present - (lowest - slope * lifts_at)) / slope as {{ limit }}_at,
            {% endfor %}
            {{ onlevel.within_limits('lowest', 'floor * present', 'cap * present') }} as lowest
        from {{ name }}
        {% if loop.last %}where coalesce(cap, floor) is null{% endif %}
    {% endfor %}

),

stretches as (

    select
        plan_id,
        slope,
        lowest,
        greatest(lifts_at, floor_at) as starts_at,
        case when cap_at is not null then greatest(lifts_at, floor_at, cap_at) end as ends_at
    from bounded

),

summed as (

    select
        plan_id,
        {% for corner in ['starts', 'ends'] %}
            ceil({{ corner }}_at * 100) as {{ corner }}_cent,
            sum(stretches.slope * {{ corner }}_at) as {{ corner }}_moment,
        {% endfor %}
        sum(stretches.slope) as slope,
        sum(lowest) as lowest
    from stretches
    group by all

),

corners as (

    {% for corner, sign in [('starts', 1), ('ends', -1)] %}
        select
            plan_id,
            {{ corner }}_cent as cent,
            {{ sign }} * sum(slope) as slope,
            {{ sign }} * sum({{ corner }}_moment) as moment,
            {{ 'sum(lowest)' if loop.first else '0' }} as lowest
        from summed
        where {{ corner }}_cent is not null
        group by all
        {% if loop.first %}union all{% endif %}
    {% endfor %}

),

lines as (

    select distinct
        plan_id,
        cast(cent as double) / 100 as corner,
        sum(slope) over rising as slope,
        sum(lowest) over (partition by plan_id) - sum(moment) over rising as start,
        sum(abs(slope)) over (partition by plan_id) as all_slope
    from corners
    window rising as (partition by plan_id order by cent)

),

placed as (

    select
        *,
        start + slope * corner <= target * (1 + 1e-12) as is_short,
        lead(corner) over (partition by plan_id order by corner) as next_corner
    from lines
    inner join targets using (plan_id)

)

select
    plan_id,
    {{ onlevel.as_cents('greatest(0.01, case
        when is_short and slope > 1e-12 * all_slope then least((target - start) / slope, next_corner) else corner
    end)') }} as proposed_base_rate
from placed
qualify row_number() over (
    partition by plan_id order by is_short desc, case when is_short then -corner else corner end asc
) = 1
