models:
  - name: price_levels
    description: On-level factors from the average price of a unit. One row for each coverage and year.
    config:
      meta:
        title: On-level factors by price per unit
        position: 35
        rows: [period]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: price_levels_key
          arguments: {key: [filing, scenario, segment, coverage, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: earned_price_per_unit
        description: The year's average earned price of a unit of exposure.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Earned price per unit
            format: per_unit
            formula: >-
              first(input.premiums.price_per_unit, round(first(input.premiums.earned_premium,
              premium_earning.earned_premium, policy_row_totals.earned_premium) / first(input.premiums.earned_exposure,
              premium_earning.earned_exposure, policy_row_totals.earned_exposure), unit_places))
      - name: on_level_factor
        description: Brings earned premium to the prospective price.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: On-level factor
            format: factor
            formula: round(prospective_price_per_unit / earned_price_per_unit, 4)
      - name: prospective_price_per_unit
        description: The average price of a unit at present rates. It asks for on-levelling by price.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Prospective price per unit
            format: per_unit
            formula: selection
            total: same
            symbol: P
      - name: unit_places
        description: '{{ doc("onlevel_unit_places") }}'
        data_type: int
        config: {meta: {formerly: 2}}
