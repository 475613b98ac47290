-- The largest changes to whole policies, split by step. A step's effect is what it adds to the difference between
-- the manuals, carried through the present factors that follow it. So a step that is the same in both has none,
-- unless it rounds or bounds. One row for each step that has an effect, and the total. No row names its policy.
{% set policy = 'book_id, policy_key' %}
{% set row = policy ~ ', row_place' %}
with

extremes as (

    select
        {{ policy }},
        place as extreme_place,
        extreme
    from {{ ref('onlevel', 'int_traced_policies') }}
    where purpose = 'extreme'

),

on_line as (

    select
        *,
        {% for manual in ['present', 'proposed'] %}
            case when {{ manual }}_is_on_line then cast({{ manual }}_value as double) end as {{ manual }}_here,
        {% endfor %}
        coalesce(case when present_is_on_line then case present_operation
            when 'multiply' then cast(present_operand_value as double)
            when 'divide' then 1 / nullif(cast(present_operand_value as double), 0)
        end end, 1e0) as factor
    from {{ ref('onlevel', 'int_paired_steps') }}
    semi join extremes using ({{ policy }})
    where present_is_on_line or proposed_is_on_line

),

carried as (

    select
        *,
        {% for manual in ['present', 'proposed'] %}
            max_by({{ manual }}_here, case when {{ manual }}_here is not null then turn end) over earlier
                as {{ manual }}_now,
        {% endfor %}
        {{ onlevel.fold('factor', 'later', '1e0', 'so_far * item') }} as weight  -- noqa: PRS, LT02
    from on_line
    window
        earlier as (partition by {{ row }} order by turn rows unbounded preceding),
        later as (partition by {{ row }} order by turn rows between 1 following and unbounded following)

),

ends as (

    select
        {{ row }},
        max_by(present_now, turn) as present_sum,
        max_by(proposed_now, turn) as proposed_sum
    from carried
    where scope = 'coverage'
    group by all

),

-- What the rows bring to the policy steps.
brought as (

    select
        {{ policy }},
        sum(present_sum) as present_sum,
        sum(proposed_sum) as proposed_sum
    from ends
    group by all

),

policy_weights as (

    select
        {{ policy }},
        min_by(weight * factor, turn) as policy_weight
    from carried
    where scope = 'policy'
    group by all

),

gaps as (

    select
        *,
        case
            when scope = 'coverage'
                then (coalesce(proposed_now, 0) - coalesce(present_now, 0)) * coalesce(policy_weight, 1)
            else coalesce(proposed_now, proposed_sum) - coalesce(present_now, present_sum)
        end * weight as gap,
        case when scope = 'coverage' then 0 else (proposed_sum - present_sum) * policy_weight end as first_gap
    from carried
    inner join brought using ({{ policy }})
    left join policy_weights using ({{ policy }})

),

effects as (

    select
        *,
        gap - coalesce(lag(gap) over (partition by {{ row }} order by turn), first_gap) as own_gap
    from gaps

),

steps as (

    select
        {{ policy }},
        coalesce(coverage, 'policy') as part,
        step,
        coalesce(proposed_words, present_words) as operation,
        cast(row_number() over (partition by {{ policy }} order by scope, coverage, turn) as int) as turn_place,
        {{ onlevel.as_cents('sum(own_gap)') }} as effect
    from effects
    group by {{ policy }}, scope, coverage, turn, step, coalesce(proposed_words, present_words)

),

totals as (

    select
        {{ policy }},
        current_premium,
        uncapped_premium,
        proposed_premium,
        cast(sum(effect) as decimal(18, 2)) as explained
    from steps
    inner join {{ ref('onlevel', 'int_class_totals') }} using ({{ policy }})
    group by all

),

lines as (

    select
        {{ policy }},
        part,
        step,
        operation,
        turn_place,
        effect
    from steps
    where effect != 0
    {% for words, amount in [
        ('rounding', 'uncapped_premium - current_premium - explained'),
        ('cap or floor', 'proposed_premium - uncapped_premium'),
        ('total', 'proposed_premium - current_premium'),
    ] %}
        union all
        select
            {{ policy }},
            null as part,
            null as step,
            '{{ words }}' as operation,
            {{ 100000 + loop.index }} as turn_place,
            {{ amount }} as effect
        from totals
        where {{ amount }} != 0
    {% endfor %}

),

split as (

    select
        *,
        1000000 * extreme_place + turn_place as place,
        turn_place = 100003 as is_total,
        concat_ws(' ', extreme || ':', part, {{ onlevel.shown('step') }}, operation) as row_key,
        {{ onlevel.ratio('effect', 'current_premium', 3) }} as rate_change
    from lines
    inner join extremes using ({{ policy }})
    inner join totals using ({{ policy }})
    inner join {{ ref('onlevel', 'int_class_segments') }} using (book_id)

)

select {{ onlevel.described_columns() }}
from split
