-- The largest rise and fall, in money and in percent. No row names its policy.
with

extremes as (

    select
        plan_id,
        max(proposed_premium - current_premium) as most_money,
        min(proposed_premium - current_premium) as least_money,
        max(rate_change) as most_percent,
        min(rate_change) as least_percent
    from {{ ref('onlevel', 'int_class_policies') }}
    group by plan_id

),

policies as (

    {% for name, value, extreme, sign in [
        ('rise in money', 'proposed_premium - current_premium', 'most_money', '>'),
        ('rise in percent', 'rate_change', 'most_percent', '>'),
        ('fall in money', 'proposed_premium - current_premium', 'least_money', '<'),
        ('fall in percent', 'rate_change', 'least_percent', '<'),
    ] %}
        select
            plan_id,
            {{ loop.index }} as place,
            '{{ name }}' as row_key,
            current_premium,
            proposed_premium
        from {{ ref('onlevel', 'int_class_policies') }}
        inner join extremes using (plan_id)
        where {{ value }} = {{ extreme }} and {{ extreme }} {{ sign }} 0
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

changes as (

    select
        *,
        false as is_total,
        proposed_premium - current_premium as premium_change,
        {{ onlevel.relative_change('proposed_premium', 'current_premium', 3) }} as rate_change
    from policies
    qualify row_number() over (partition by plan_id, place order by current_premium desc, proposed_premium asc) = 1

)

select {{ onlevel.described_columns() }}
from changes
inner join {{ ref('onlevel', 'int_class_plans') }} using (plan_id)
