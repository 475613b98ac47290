models:
  - name: expense_provision
    description: Expenses split into fixed and variable. One row for each item, and the total.
    config:
      meta:
        title: Expense provisions
        position: 56
        rows: [item]
    data_tests:
      - onlevel.unique_key:
          name: expense_provision_key
          arguments: {key: [filing, scenario, segment, coverage, item]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: item
        description: The kind of expense, or `total`.
        data_type: string
        config:
          meta:
            heading: Expense
      - name: ratio
        description: The expense, as a share of premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Share of premium
            format: percent2
            formula: input.expenses.ratio
            total: sum(ratio)
      - name: fixed_share
        description: The share of the expense that does not vary with premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Part fixed
            format: percent1
            formula: input.expenses.fixed_share
      - name: fixed_expense
        description: The fixed part of the expense, as a share of premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Fixed expense
            format: percent2
            formula: round(ratio * fixed_share, 6)
            total: sum(fixed_expense)
      - name: variable_expense
        description: The part of the expense that varies with premium, as a share of premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Variable expense
            format: percent2
            formula: ratio - fixed_expense
            total: sum(variable_expense)
      - name: prepaid_share
        description: The share of the expense that is paid when a policy is written.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Part prepaid
            format: percent1
            formula: input.expenses.prepaid_share
      - name: prepaid_expense
        description: The prepaid part of the expense, as a share of premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Prepaid expense
            format: percent2
            formula: round(ratio * prepaid_share, 6)
            total: sum(prepaid_expense)
