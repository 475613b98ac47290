models:
  - name: development_adjustment
    description: >-
      Brings the selected development to the one that the half-years imply. One row for each
      coverage and complete year.
    config:
      meta:
        title: Development adjustment for the territorial analysis
        position: 70
        stands_alone: true
        rows: [period]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: development_adjustment_key
          arguments: {key: [filing, scenario, segment, coverage, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: reported_loss
        description: Reported losses, both half-years together.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Reported losses
            format: amount
            formula: input.half_year_development.reported_loss
      - name: ultimate_loss
        description: Ultimate losses, both half-years together.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Ultimate losses
            format: amount
            formula: input.half_year_development.ultimate_loss
      - name: implied_loss_development_factor
        description: Ultimate losses over reported losses, or 1 where nothing is reported.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Implied loss development
            format: factor
            formula: first(round(ultimate_loss / reported_loss, 4), 1)
      - name: loss_development_factor
        description: Develops reported losses to ultimate.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss development
            format: factor
            formula: selection
      - name: loss_development_adjustment_factor
        description: The implied loss development factor, unrounded, over the selected one.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss development adjustment
            format: factor
            formula: round(first(ultimate_loss / reported_loss, 1) / loss_development_factor, 4)
      - name: reported_count
        description: Reported claims, both half-years together.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Reported claims
            format: count
            formula: input.half_year_development.reported_count
      - name: ultimate_count
        description: Ultimate claims, both half-years together.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Ultimate claims
            format: count
            formula: input.half_year_development.ultimate_count
      - name: implied_count_development_factor
        description: Ultimate claims over reported claims, or 1 where nothing is reported.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Implied count development
            format: factor
            formula: first(round(ultimate_count / reported_count, 4), 1)
      - name: count_development_factor
        description: Develops reported claims to ultimate.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Count development
            format: factor
            formula: selection
      - name: count_development_adjustment_factor
        description: The implied count development factor, unrounded, over the selected one.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Count development adjustment
            format: factor
            formula: round(first(ultimate_count / reported_count, 1) / count_development_factor, 4)
