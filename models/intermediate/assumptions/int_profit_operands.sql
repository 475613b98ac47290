-- What the profit exhibit reads, for each coverage that asks for it.
{% set items = graph.nodes['model.onlevel.stg_financials'].columns.item.config.meta.choices if execute else [] %}
{% set coverage = 'filing, scenario, segment, coverage' %}
with

averages as (

    select
        filing,
        item as name,
        {{ onlevel.ratio('sum(amount)', 'count(*)', 6) }} as value
    from {{ ref('onlevel', 'stg_financials') }}
    group by filing, item

),

financials as (

    select
        filing,
        {{ onlevel.selected(items) }}
    from averages
    group by filing

),

provisions as (

    select
        {{ coverage }},
        {% for name in ['fixed_expense', 'variable_expense', 'profit_provision'] %}
            cast(max(case when name = '{{ name }}' then selected_value end) as decimal(24, 6)) as selected_{{ name }},
        {% endfor %}
        count(*) as provision_count
    from {{ ref('onlevel', 'int_selected') }}
    where name in ('fixed_expense', 'variable_expense', 'profit_provision')
    group by all

),

itemised as (

    select * from {{ ref('onlevel', 'expense_provision') }}
    where is_total

)

select
    {{ coverage }},
    {% for name in items %}
        financials.{{ name }},
    {% endfor %}
    {% for name in ['premium_to_surplus', 'investment_yield', 'policyholder_funds_ratio'] %}
        choices.{{ name }} as selected_{{ name }},
    {% endfor %}
    choices.target_return,
    choices.tax_rate,
    choices.unearned_tax_share,
    choices.loss_cost_modification,
    choices.risk_load,
    provisions.selected_profit_provision,
    coalesce(choices.prepaid_expense, itemised.prepaid_expense) as prepaid_expense,
    coalesce(provisions.selected_fixed_expense, itemised.fixed_expense) as fixed_expense,
    coalesce(provisions.selected_variable_expense, itemised.variable_expense) as variable_expense
from provisions
inner join {{ ref('onlevel', 'int_choices') }} as choices using ({{ coverage }})
left join itemised using ({{ coverage }})
left join financials using (filing)
where
    coalesce(
        choices.target_return, choices.premium_to_surplus, choices.investment_yield, choices.policyholder_funds_ratio,
        choices.loss_cost_modification, choices.risk_load
    ) is not null
    or financials.filing is not null
