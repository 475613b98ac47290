models:
  - name: overall_rate_level
    description: >-
      A segment's overall indicated change. One row for each coverage, and one whose coverage is
      `total`.
    config:
      meta:
        title: Overall indicated rate level change
        position: 10
        stands_alone: true
        rows: [coverage]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: overall_rate_level_key
          arguments: {key: [filing, scenario, segment, coverage]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - name: coverage
        description: The coverage's code, or `total` for the whole segment.
        data_type: string
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: year
        description: The coverage's latest year, whose premium is its weight.
        data_type: int
      - name: written_premium
        description: Premium written in the latest year. Null where it is not the weight.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Written premium
            format: amount
            formula: first(input.premiums.written_premium, premium_earning.written_premium)
            total: sum(written_premium)
      - name: written_on_level_factor
        description: Brings written premium to present rates.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Written on-level factor
            format: factor
            formula: selection
      - name: commission_removal_factor
        description: Takes out a commission that the rates do not carry.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Commission removal
            format: factor
            formula: selection
            optional: true
      - name: written_adjustment_factor
        description: Adjusts written premium for anything but rate changes and commission.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Written adjustment
            format: factor
            formula: selection
            optional: true
      - name: on_level_written_premium
        description: >-
          The latest year's written premium at present rates. Null where it is not the weight.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: On-level written premium
            format: amount
            formula: >-
              round(written_premium * written_on_level_factor * commission_removal_factor *
              written_adjustment_factor, 0)
            total: sum(on_level_written_premium)
      - name: on_level_earned_premium
        description: >-
          The latest year's earned premium at present rates. It is the weight unless every coverage has
          written premium, and is otherwise null.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Latest on-level earned premium
            format: amount
            formula: rate_level.on_level_earned_premium
            total: sum(on_level_earned_premium)
      - name: weight_basis
        description: >-
          The column that gave the weights: on_level_written_premium or on_level_earned_premium.
        data_type: string
      - name: weight
        description: The premium that weights the coverage, and never below zero.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Weight
            format: amount
            formula: max(first(on_level_written_premium, on_level_earned_premium), 0)
            total: sum(weight)
            working: true
      - name: credibility_weighted_change
        description: The coverage's indication, and in the total their weighted mean.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Credibility-weighted change
            format: change1
            formula: rate_level.credibility_weighted_change(period='total')
            total: round(sum(weight * credibility_weighted_change) / weight, 3)
