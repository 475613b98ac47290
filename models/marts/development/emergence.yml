models:
  - name: emergence
    description: >-
      What emerged since the last valuation, against what the links known then expected. One row for
      each measure and year that had such a link, and the total.
    config:
      meta:
        title: Actual against expected emergence
        position: 45
        sheets: [measure]
        rows: [period]
    data_tests:
      - onlevel.unique_key:
          name: emergence_key
          arguments: {key: [filing, scenario, segment, coverage, measure, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: measure
        description: "Which losses: `loss` (reported) or `paid`."
        data_type: string
        config:
          meta:
            heading: Measure
      - name: prior_age_months
        description: The year's age at the last valuation, in months.
        data_type: int
      - name: next_age_months
        description: The year's age now, in months.
        data_type: int
      - name: prior_amount
        description: Losses to date at the last valuation.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: At the last valuation
            format: amount
            formula: development_triangle.amount(age_months=prior_age_months)
            total: sum(prior_amount)
      - name: expected_link
        description: The volume-weighted link at that age, without the latest diagonal.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Link known then
            format: factor
            formula: >-
              round(sum(development_triangle.amount(age_months=next_age_months),
              over=development_triangle, any_period=True, where=is_averaged and age_months ==
              this.prior_age_months and not
              development_triangle.is_latest(age_months=next_age_months)) / sum(amount,
              over=development_triangle, any_period=True, where=is_averaged and age_months ==
              this.prior_age_months and not
              development_triangle.is_latest(age_months=next_age_months)), 4)
            note: The volume-weighted link at that age, without the latest diagonal
      - name: expected_emergence
        description: The growth in losses since the last valuation that the expected link gives.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Expected emergence
            format: amount
            formula: round(prior_amount * (expected_link - 1), 0)
            total: sum(expected_emergence)
      - name: actual_emergence
        description: The growth in losses since the last valuation.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Actual emergence
            format: amount
            formula: round(development_triangle.amount(age_months=next_age_months) - prior_amount, 2)
            total: sum(actual_emergence)
      - name: difference
        description: Actual emergence less expected.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Difference
            format: amount
            formula: round(actual_emergence - expected_emergence, 2)
            total: same
