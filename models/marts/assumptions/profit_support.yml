models:
  - name: profit_support
    description: >-
      The return on surplus that the profit provision earns, the provision that a target needs, and
      the loss cost multiplier. One row for each coverage that asks for any.
    config:
      meta:
        title: Profit and return on surplus
        position: 59
        rows: [coverage]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: profit_support_key
          arguments: {key: [filing, scenario, segment, coverage]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - name: coverage
        description: The coverage's code.
        data_type: string
        config:
          meta:
            heading: Coverage
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: selected_policyholder_funds_ratio
        description: Policyholders' funds for each dollar of earned premium, where that is selected.
        data_type: decimal(24, 6)
      - name: fixed_expense
        description: Expenses that do not vary with premium, as a share of premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Fixed expense
            format: percent2
            formula: selection
      - name: variable_expense
        description: Expenses that vary with premium, as a share of it.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Variable expense
            format: percent2
            formula: selection
      - name: profit_provision
        description: >-
          The underwriting profit that applies, as a share of premium: selected, else indicated.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Profit provision
            format: percent2
            formula: selection
      - name: expected_loss_ratio
        description: >-
          The share of premium that expenses and profit leave for losses and their adjustment.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Left for losses
            format: percent2
            formula: 1 - first(fixed_expense, 0) - variable_expense - profit_provision
      - name: loss_cost_modification
        description: The factor on the loss costs to which the multiplier applies. Null counts as 1.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss cost modification
            format: factor
            formula: selection
      - name: loss_cost_multiplier
        description: Turns loss costs into rates.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss cost multiplier
            format: factor
            formula: round(first(loss_cost_modification, 1) / expected_loss_ratio, 4)
      - name: risk_load
        description: A load that the loss costs hold already, and that the multiplier takes out.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Risk load
            format: percent2
            formula: selection
      - name: multiplier_after_risk_load
        description: The loss cost multiplier, with the risk load taken out.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Multiplier after risk load
            format: factor
            formula: round(loss_cost_multiplier / (1 + risk_load), 4)
      - name: tax_rate
        description: The rate of tax on underwriting profit and capital gains.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Tax rate
            format: percent2
            formula: selection
            new_table: true
      - name: investment_income
        description: "Investment income, net and after tax: the mean of its input entries."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Investment income
            format: amount
            formula: round(averaged(input.financials.amount(item='investment_income')), 6)
      - name: invested_assets
        description: "Invested assets: the mean of its input entries."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Invested assets
            format: amount
            formula: round(averaged(input.financials.amount(item='invested_assets')), 6)
      - name: income_yield
        description: Investment income over invested assets.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Yield from income
            format: percent2
            formula: round(investment_income / invested_assets, 6)
      - name: realized_gains
        description: "Realized capital gains before tax: the mean of its input entries."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Realized gains
            format: amount
            formula: round(averaged(input.financials.amount(item='realized_gains')), 6)
      - name: unrealized_gains
        description: "Unrealized capital gains before tax: the mean of its input entries."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Unrealized gains
            format: amount
            formula: round(averaged(input.financials.amount(item='unrealized_gains')), 6)
      - name: assets_for_gains
        description: >-
          The assets of the years that the capital gains cover, added up. Where it is null,
          invested_assets serves.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Assets of those years
            format: amount
            formula: round(averaged(input.financials.amount(item='assets_for_gains')), 6)
      - name: gains_yield
        description: Capital gains after tax, over assets.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Yield from gains
            format: percent2
            formula: >-
              round(first(realized_gains + unrealized_gains, realized_gains, unrealized_gains) * (1
              - tax_rate) / first(assets_for_gains, invested_assets), 6)
      - name: investment_yield
        description: >-
          The yield on investments after tax: selected, else that of income plus that of gains.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Investment yield
            format: percent2
            formula: first(selection, income_yield + first(gains_yield, 0))
      - name: earned_premium
        description: >-
          Earned premium of the business that holds the funds, from the financial statements: the mean
          of its input entries.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Earned premium
            format: amount
            formula: round(averaged(input.financials.amount(item='earned_premium')), 6)
            new_table: true
      - name: unearned_premium
        description: "The unearned premium reserve: the mean of its input entries."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Unearned premium
            format: amount
            formula: round(averaged(input.financials.amount(item='unearned_premium')), 6)
      - name: prepaid_expense
        description: The share of premium that is spent when a policy is written.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Prepaid expense
            format: percent2
            formula: first(selection, expense_provision.prepaid_expense)
      - name: unearned_tax_share
        description: "The share of unearned premium that is taxed at once: 20% in the United States."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Taxed at once
            format: percent2
            formula: selection
      - name: investable_unearned
        description: Unearned premium, less the expense and tax that are prepaid.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Investable unearned
            format: amount
            formula: >-
              round(unearned_premium * (1 - prepaid_expense - first(unearned_tax_share * tax_rate,
              0)), 2)
      - name: delayed_remission
        description: Premium that is not yet received.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Delayed remission
            format: amount
            formula: round(averaged(input.financials.amount(item='delayed_remission')), 6)
      - name: unpaid_loss
        description: "Unpaid losses: the mean of its input entries."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Unpaid losses
            format: amount
            formula: round(averaged(input.financials.amount(item='unpaid_loss')), 6)
      - name: incurred_loss
        description: "Losses incurred in a year: the mean of its input entries."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Incurred losses
            format: amount
            formula: round(averaged(input.financials.amount(item='incurred_loss')), 6)
      - name: reserve_ratio
        description: Unpaid losses over incurred losses.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Reserves to incurred
            format: factor
            formula: round(unpaid_loss / incurred_loss, 6)
      - name: loss_reserves
        description: The reserves that the expected losses need.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Loss reserves
            format: amount
            formula: round(earned_premium * expected_loss_ratio * reserve_ratio, 2)
      - name: policyholder_funds
        description: >-
          The funds that can be invested: investable unearned premium and loss reserves, less premium
          not yet received.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Policyholders' funds
            format: amount
            formula: investable_unearned - first(delayed_remission, 0) + loss_reserves
      - name: policyholder_funds_ratio
        description: Policyholders' funds for each dollar of earned premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Funds to premium
            format: factor
            formula: first(selection, round(policyholder_funds / earned_premium, 6))
            new_table: true
      - name: operating_return
        description: >-
          Underwriting profit and the earnings on policyholders' funds, after tax, as a share of
          premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Operating return
            format: percent2
            formula: >-
              round(profit_provision * (1 - tax_rate) + policyholder_funds_ratio * investment_yield,
              6)
      - name: net_written_premium
        description: "Net written premium: the mean of its input entries."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Net written premium
            format: amount
            formula: round(averaged(input.financials.amount(item='net_written_premium')), 6)
      - name: surplus
        description: "Surplus: the mean of its input entries."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Surplus
            format: amount
            formula: round(averaged(input.financials.amount(item='surplus')), 6)
      - name: premium_to_surplus
        description: Premium for each dollar of surplus.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Premium to surplus
            format: factor
            formula: first(selection, round(net_written_premium / surplus, 6))
      - name: return_on_surplus
        description: The return on surplus that the profit provision earns, after tax.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Return on surplus
            format: percent2
            formula: round(operating_return * premium_to_surplus + investment_yield, 6)
      - name: target_return
        description: The return on surplus to aim for, after tax. It indicates the profit_provision.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Target return
            format: percent2
            formula: selection
      - name: indicated_profit_provision
        description: The profit provision that earns the target return, as a share of premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Provision for the target
            format: percent2
            formula: >-
              round((target_return - investment_yield - premium_to_surplus * investment_yield *
              policyholder_funds_ratio) / (premium_to_surplus * (1 - tax_rate)), 4) if
              has(selected_policyholder_funds_ratio) else round((target_return - investment_yield -
              premium_to_surplus * investment_yield * (round((investable_unearned -
              first(delayed_remission, 0)) / earned_premium, 6) + round(reserve_ratio * (1 -
              first(fixed_expense, 0) - variable_expense), 6))) / (premium_to_surplus * (1 -
              tax_rate - reserve_ratio * investment_yield)), 4)
            note: The provision at which the return on surplus is the target
