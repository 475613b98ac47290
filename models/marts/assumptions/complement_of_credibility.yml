models:
  - name: complement_of_credibility
    description: The complements that can be derived. One row for each coverage that has one.
    config:
      meta:
        title: Complement of credibility
        position: 58
        rows: [coverage]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: complement_of_credibility_key
          arguments: {key: [filing, scenario, segment, coverage]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: future_loss_trend
        description: The yearly trend in losses after the latest year.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss trend
            format: change2
            formula: trend_selection.future_loss_trend
      - name: premium_trend
        description: The yearly trend in premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Premium trend
            format: change2
            formula: trend_selection.premium_trend
      - name: one_year_trend
        description: "The yearly trend in the loss ratio: that in losses, net of that in premium."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: One year's trend
            format: change2
            formula: round((1 + future_loss_trend) / (1 + first(premium_trend, 0)) - 1, 4)
      - name: prior_indicated_change
        description: The rate change that the last review indicated.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Last indicated
            format: change1
            formula: selection
      - name: prior_approved_change
        description: The rate change that was taken after the last review.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Last approved
            format: change1
            formula: selection
      - name: complement_trend
        description: >-
          The yearly trend that applies to present rates. Null unless they are the complement.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Selected trend
            format: change2
            formula: selection
      - name: complement_years
        description: The years from the last review's effective date to this one's.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Years
            format: number
            formula: selection
      - name: trended_present_rates
        description: >-
          The change that the last review indicated and that was not taken, trended to the new rates.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Trended present rates
            format: change2
            formula: >-
              round((1 + prior_indicated_change) / (1 + prior_approved_change) * (1 +
              complement_trend) ** complement_years - 1, 4)
