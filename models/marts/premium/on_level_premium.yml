models:
  - name: on_level_premium
    description: >-
      Premium at the rates of the time and at present rates, and the on-level factors that they
      indicate. One row for each coverage and year, and its total.
    config:
      meta:
        title: Calculation of on-level premiums
        position: 30
        stands_alone: true
        rows: [period]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: on_level_premium_key
          arguments: {key: [filing, scenario, segment, coverage, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: written_premium
        description: Premium written at the rates of the time.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Written premium
            format: amount
            formula: first(input.premium_levels.written_premium, premium_earning.written_premium)
            total: sum(written_premium)
      - name: on_level_written_premium
        description: Written premium at present rates.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: On-level written premium
            format: amount
            formula: >-
              first(input.premium_levels.on_level_written_premium,
              premium_earning.on_level_written_premium)
            total: sum(on_level_written_premium)
      - name: written_on_level_factor
        description: Brings written premium to present rates. 1 where none was written.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Written on-level factor
            format: factor
            formula: first(round(on_level_written_premium / written_premium, 4), 1)
            total: same
      - name: earned_premium
        description: Premium earned at the rates of the time.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Earned premium
            format: amount
            formula: first(input.premium_levels.earned_premium, premium_earning.earned_premium)
            total: sum(earned_premium)
      - name: on_level_earned_premium
        description: Earned premium at present rates.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: On-level earned premium
            format: amount
            formula: >-
              first(input.premium_levels.on_level_earned_premium,
              premium_earning.on_level_earned_premium)
            total: sum(on_level_earned_premium)
      - name: on_level_factor
        description: Brings earned premium to present rates. 1 where none was earned.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Earned on-level factor
            format: factor
            formula: first(round(on_level_earned_premium / earned_premium, 4), 1)
            total: same
