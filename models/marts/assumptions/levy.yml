models:
  - name: levy
    description: >-
      The share of the industry's losses that is a levy. One row for each coverage and year.
    config:
      meta:
        title: Derivation of levy adjustment
        position: 60
        stands_alone: true
        rows: [period]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: levy_key
          arguments: {key: [filing, scenario, segment, coverage, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: levy_per_vehicle
        description: The levy on each vehicle.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Levy per vehicle
            format: cents
            formula: input.levies.levy_per_vehicle
      - name: levy_adjustment_factor
        description: Allows for the date on which the levy took effect.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Adjustment to levy
            format: factor
            formula: input.levies.levy_adjustment_factor
      - name: earned_vehicles
        description: The industry's earned vehicles.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Earned vehicles
            format: exposure
            formula: input.levies.earned_vehicles
      - name: levy_amount
        description: The whole levy. The factors use it unrounded.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Levy amount
            format: amount
            formula: round(exact_levy, 0)
      - name: unfactored_loss
        description: The industry's reported losses.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Unfactored loss
            format: amount
            formula: input.levies.unfactored_loss
      - name: loss_development_factor
        description: The industry's own development factor.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss development
            format: factor
            formula: input.levies.loss_development_factor
      - name: ulae_factor
        description: The load for unallocated loss adjustment expense.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: ULAE factor
            format: factor
            formula: input.levies.ulae_factor
      - name: factored_loss
        description: >-
          The industry's losses, developed and with unallocated expense. The factors use them unrounded.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Factored loss
            format: amount
            formula: round(exact_loss, 0)
      - name: levy_factor
        description: Losses with the levy, over losses without it.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Levy factor
            format: factor
            formula: first(round(1 + exact_levy / exact_loss, 4), 1)
      - name: levy_removal_factor
        description: "Takes the levy out of losses: the inverse of the unrounded levy factor."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Levy removal factor
            format: factor
            formula: first(round(1 / (1 + exact_levy / exact_loss), 4), 1)
      - name: exact_levy
        description: The levy amount before rounding.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Unrounded levy
            format: cents
            formula: levy_per_vehicle * levy_adjustment_factor * earned_vehicles
            working: true
      - name: exact_loss
        description: The factored loss before rounding.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Unrounded factored loss
            format: cents
            formula: unfactored_loss * loss_development_factor * ulae_factor
            working: true
