-- Provisions that disagree, count a thing twice, or do not reach the result.
{{ onlevel.gathered_in_findings() }}
{% set where = {'scenario': 'scenario', 'input': "'assumptions'", 'record': "concat_ws(' ', segment, coverage)"} %}
with

totals as (

    select
        *,
        {{ onlevel.permissible_loss_ratio(
            'loss_discount_factor', 'coalesce(fixed_expense, 0)',
            'premium_discount_factor', 'variable_expense', 'profit_provision'
        ) }} as left_by_expenses
    from {{ ref('onlevel', 'rate_level') }}
    where is_total

),

profits as (

    select
        filing,
        scenario,
        segment,
        coverage,
        policyholder_funds_ratio * investment_yield != 0 as counts_income,
        coalesce(target_return, premium_to_surplus, investment_yield, policyholder_funds_ratio, earned_premium)
        is not null and return_on_surplus is null as is_unfinished,
        concat_ws(
            ', ',
            {% for name in ['premium_to_surplus', 'investment_yield', 'tax_rate', 'policyholder_funds_ratio'] %}
                case when {{ name }} is null then '{{ name }}' end,
            {% endfor %}
            case when coalesce(profit_provision, target_return) is null then 'profit_provision' end
        ) as lacking
    from {{ ref('onlevel', 'profit_support') }}

)

select
    {{ onlevel.finding_of(
        'permissible_differs',
        '{segment} {coverage}: permissible_loss_ratio is selected as {'
        ~ onlevel.shown('100 * selected_permissible_loss_ratio') ~ '}%, and is used, but the expenses and profit
        give {' ~ onlevel.shown('100 * left_by_expenses') ~ '}%.',
        column="'permissible_loss_ratio'", **where
    ) }}
from totals
where abs(selected_permissible_loss_ratio - left_by_expenses) > 0.0005
{% for ratio, amount, neutral in [
    ('fixed_expense', 'fixed_expense_per_exposure', 0), ('catastrophe_factor', 'catastrophe_per_exposure', 1),
] %}
    union all
    select
        {{ onlevel.finding_of(
            'counted_twice',
            '{segment} {coverage} has both ' ~ ratio ~ ' and ' ~ amount ~ ', and both are charged. If they are the
            same cost, give ' ~ ratio ~ ' as ' ~ neutral ~ '.',
            column="'" ~ amount ~ "'", **where
        ) }}
    from totals
    where {{ ratio }} != {{ neutral }} and {{ amount }} > 0
{% endfor %}
union all
select
    {{ onlevel.finding_of(
        'counted_twice',
        '{segment} {coverage} counts investment income in the return on surplus, and again in the discount factors.
        Give both of those as 1, or policyholder_funds_ratio as 0.',
        column="'loss_discount_factor'", **where
    ) }}
from totals
inner join profits using (filing, scenario, segment, coverage)
where counts_income and (loss_discount_factor != 1 or premium_discount_factor != 1)
union all
select
    {{ onlevel.finding_of(
        'profit_unsupported',
        '{segment} {coverage} has no return on surplus, for want of {lacking}. Give that in assumptions, or what it
        follows from in financials and expenses.', **where
    ) }}
from profits
where is_unfinished
union all
select
    {{ onlevel.finding_of(
        'unused_selection',
        '{segment} {coverage}: complement_pure_premium has no effect, since indication_method is loss_ratio.',
        column="'complement_pure_premium'", **where
    ) }}
from totals
where is_loss_ratio and complement_pure_premium is not null and scenario = 'base'
union all
select distinct
    {{ onlevel.finding_of(
        'paid_only', '{segment} {coverage} has no reported losses, so its ultimates are from paid losses alone.',
        input="'losses'", record="concat_ws(' ', segment, coverage)"
    ) }}
from {{ ref('onlevel', 'int_experience') }}
where is_paid_only
