models:
  - name: extension_of_exposures
    description: >-
      The experience, re-rated by the present manual. One row for each coverage and year, and its
      total.
    config:
      meta:
        title: On-level factors by extension of exposures
        position: 37
        rows: [period]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: extension_of_exposures_key
          arguments: {key: [filing, scenario, segment, coverage, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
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
        description: Earned premium as recorded with the class experience, else the year's premium.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Earned premium
            format: amount
            formula: records(class_experience)
            total: sum(earned_premium)
      - name: on_level_earned_premium
        description: The premium of that year's exposures, each at its present rate.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Premium at present rates
            format: amount
            formula: records(class_experience)
            total: sum(on_level_earned_premium)
            note: >-
              Each exposure times the larger of the minimum and (base rate times relativities, plus
              the fee)
      - name: on_level_factor
        description: Brings earned premium to present rates.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: On-level factor
            format: factor
            formula: round(on_level_earned_premium / earned_premium, 4)
