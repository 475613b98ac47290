-- The present value of a dollar of loss, at the start of its policy. Each interval's payments are
-- made at its middle, and the tail in the year after the last age. One row for each, and the total.
{% set coverage = 'partition by filing, scenario, segment, coverage' %}
{% set step = onlevel.step %}
with

pattern as (

    select
        factors.*,
        choices.carries_six,
        choices.interest_rate,
        choices.policy_term_months,
        choices.year_basis,
        {{ onlevel.ratio(1, 'factors.cumulative_factor', step(4)) }} as paid_share
    from {{ ref('onlevel', 'development_factors') }} as factors
    inner join {{ ref('onlevel', 'int_choices') }} as choices using (filing, scenario, segment, coverage)
    -- Before 12 months the accident year is not over.
    where factors.measure = 'paid' and factors.age_months >= 12 and choices.interest_rate is not null
    qualify min(coalesce(factors.cumulative_factor, 0)) over ({{ coverage }}) > 0

),

ages as (

    {% for age, share, where in [
        ('age_months', 'paid_share', 'true'),
        ('age_months + 12', '1', 'next_age_months is null and paid_share != 1'),
    ] %}
        select
            filing,
            scenario,
            segment,
            coverage,
            carries_six,
            interest_rate,
            policy_term_months,
            year_basis,
            {{ age }} as age,
            {{ share }} as share
        from pattern
        where {{ where }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

intervals as (

    select
        *,
        share as paid_share,
        lag(age, 1, 0) over ({{ coverage }} order by age) as previous_age_months,
        share - coalesce(lag(share) over ({{ coverage }} order by age), 0) as payment
    from ages

),

-- A policy year's average policy starts at its middle, and an accident year's half a term before that.
{% set lead = "case when year_basis = 'policy' then 0 else policy_term_months end" %}
timed as (

    select
        *,
        {{ onlevel.ratio('previous_age_months + age - 12 + ' ~ lead, 24, step(4)) }} as years
    from intervals

),

discounted as (

    select
        *,
        {{ onlevel.from_double(onlevel.growth('interest_rate', '-years'), step(4)) }} as discount
    from timed

),

with_totals as (

    select
        filing,
        scenario,
        segment,
        coverage,
        interest_rate,
        policy_term_months,
        year_basis,
        age as age_months,
        {{ onlevel.key_or_total('age') }} as row_key,
        grouping(age) = 1 as is_total,
        {{ onlevel.untotalled(['previous_age_months', 'paid_share', 'years', 'discount'], ['age']) }},
        sum(payment) as payment,
        case
            when grouping(age) = 1
                then {{ onlevel.rounded(
                    'sum(' ~ onlevel.product(['discounted.payment', 'discounted.discount']) ~ ')', step(4)
                ) }}
        end as loss_discount_factor
    from discounted
    group by
        filing, scenario, segment, coverage, carries_six, interest_rate, policy_term_months, year_basis, rollup(age)

)

select {{ onlevel.described_columns() }}
from with_totals
