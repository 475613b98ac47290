models:
  - name: policy_row_totals
    description: >-
      The premium and exposure that the class experience gives the indication, where nothing else does.
      One row for each coverage and year, and its total.
    config:
      meta:
        title: Premium and exposure of the policy rows
        position: 36
        rows: [period]
    data_tests:
      - onlevel.unique_key:
          name: policy_row_totals_key
          arguments: {key: [filing, scenario, segment, coverage, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: policy_row_count
        description: The rows that were added up.
        data_type: decimal(24, 0)
        config:
          meta:
            heading: Rows
            format: amount
            formula: records(class_experience)
            total: sum(policy_row_count)
      - name: earned_exposure
        description: Exposure earned.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Earned exposure
            format: exposure
            formula: records(class_experience)
            total: sum(earned_exposure)
      - name: earned_premium
        description: Premium earned at the rates of the time. Blank if any row with exposure has none.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Earned premium
            format: amount
            formula: records(class_experience)
            total: sum(earned_premium)
