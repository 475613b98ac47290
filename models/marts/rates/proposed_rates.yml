models:
  - name: proposed_rates
    description: >-
      The coverage's change, spread over its territories within the limits. One row for each
      territory, and the total.
    config:
      meta:
        title: Proposed rates
        position: 102
        stands_alone: true
        steps:
          balance: >-
            (sum(current_premium * (1 + target_change)) - first(sum(current_premium * (1 +
            territory_change_cap), where=held_at == 'cap'), 0) - first(sum(current_premium * (1 +
            territory_change_floor), where=held_at == 'floor'), 0)) / sum(current_premium * (1 +
            deviation), where=not has(held_at))
        rows: [territory]
    data_tests:
      - onlevel.unique_key:
          name: proposed_rates_key
          arguments: {key: [filing, scenario, segment, coverage, territory]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: territory, data_type: string, description: '{{ doc("onlevel_territory") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: written_exposure
        description: The latest year's written exposure.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Written exposure
            format: exposure
            formula: territory_deviation.written_exposure
            total: sum(written_exposure)
      - name: base_premium
        description: The present base premium.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Current base premium
            format: per_unit
            formula: territory_deviation.base_premium
      - name: current_average_premium
        description: The present average premium. The total is the mean over written exposure.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Current average premium
            format: per_unit
            formula: territory_deviation.average_premium
            total: round(mean(current_average_premium, written_exposure), unit_places)
      - name: current_premium
        description: The premium at present rates.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Current premium
            format: cents
            formula: round(written_exposure * current_average_premium, 2)
            total: sum(current_premium)
      - name: indicated_deviation
        description: The change in the territory's relativity that the experience indicates.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Indicated deviation
            format: change2
            formula: territory_deviation.indicated_deviation
      - name: deviation
        description: >-
          The selected deviation, else the indicated one. The total is the mean over current
          premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Selected deviation
            format: change2
            formula: max(first(selection, indicated_deviation, 0), -1)
            total: round(mean(deviation, current_premium), 6)
            selects: selected_deviation
            note: As selected, else as indicated
      - name: held_at
        description: "`cap` or `floor`, where a limit holds the territory."
        data_type: string
      - name: rate_change
        description: >-
          The territory's rate change, as a fraction. The total is the mean over current premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Rate change
            format: change2
            formula: >-
              provided(territory_change_cap if held_at == 'cap' else territory_change_floor if held_at ==
              'floor' else min((max(round(off_balance_factor * (1 + deviation) - 1, 4),
              territory_change_floor) if has(territory_change_floor) else round(off_balance_factor * (1 +
              deviation) - 1, 4)), territory_change_cap) if has(territory_change_cap) else
              (max(round(off_balance_factor * (1 + deviation) - 1, 4), territory_change_floor) if
              has(territory_change_floor) else round(off_balance_factor * (1 + deviation) - 1, 4)),
              has(off_balance_factor))
            total: round(mean(rate_change, current_premium), 4)
            note: OB × (1 + selected deviation) − 1, within any floor and cap. A workbook keeps the territories that a limit held when it was built. OB makes the total reach the target
      - name: proposed_base_premium
        description: The base premium after the territory's change.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Proposed base premium
            format: per_unit
            formula: round(base_premium * (1 + rate_change), unit_places)
      - name: proposed_average_premium
        description: >-
          The average premium after the territory's change. The total is the mean over written exposure.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Proposed average premium
            format: per_unit
            formula: round(current_average_premium * (1 + rate_change), unit_places)
            total: round(mean(proposed_average_premium, written_exposure), unit_places)
      - name: proposed_premium
        description: The premium at the proposed rates.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Proposed premium
            format: cents
            formula: round(current_premium * (1 + rate_change), 2)
            total: sum(proposed_premium)
      - name: target_change
        description: The selected change of the coverage, else its indication.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Change of the coverage
            format: change1
            formula: first(selection, rate_level.credibility_weighted_change(period='total'))
            total: same
            symbol: Target
            selects: selected_rate_change
      - name: off_balance_factor
        description: >-
          Scales the territories that no limit holds, so that the book reaches the target.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Off-balance factor
            format: factor
            formula: >-
              provided(first(round(balance, 6), 1 + target_change),
              territory_change_floor <= territory_change_cap,
              balance * (1 + smallest(deviation, where=held_at == 'cap')) > 1 + territory_change_cap - 1e-9,
              balance * (1 + largest(deviation, where=held_at == 'floor')) < 1 + territory_change_floor + 1e-9,
              balance * (1 + largest(deviation, where=not has(held_at))) < 1 + territory_change_cap + 1e-9,
              balance * (1 + smallest(deviation, where=not has(held_at))) > 1 + territory_change_floor - 1e-9,
              has(balance) or unchanged(target_change, territory_change_cap, territory_change_floor))
            total: same
            symbol: OB
      - name: territory_change_cap
        description: The greatest change that a territory's rate may have, as a fraction.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Highest change
            format: change1
            formula: selection
            total: same
            symbol: Cap
      - name: territory_change_floor
        description: "The least change that a territory's rate may have: -0.1 lets it fall by 10%."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Lowest change
            format: change1
            formula: selection
            total: same
            symbol: Floor
      - name: unit_places
        description: '{{ doc("onlevel_unit_places") }}'
        data_type: int
        config: {meta: {formerly: 2}}
