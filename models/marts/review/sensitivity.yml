models:
  - name: sensitivity
    description: >-
      How far the indication moves for a step down and a step up in each main assumption. One row for
      each assumption of each coverage that has an indicated change.
    config:
      meta:
        title: Sensitivity of the indication
        position: 108
        as_built: true
        rows: [assumption]
        order: place
        working_paper: true
    data_tests:
      - onlevel.unique_key:
          name: sensitivity_key
          arguments: {key: [filing, scenario, segment, coverage, assumption]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: place
        description: The assumption's place in the list.
        data_type: int
      - name: assumption
        description: >-
          What is moved: loss_trend, loss_development, fixed_expense, variable_expense,
          profit_provision, loss_discount_factor, credibility_standard or complement. A selected
          permissible loss ratio moves with the expenses, the profit and the discount. A selected
          credibility does not move.
        data_type: string
        config:
          meta:
            heading: Assumption
      - name: step
        description: >-
          Points of a rate or of the discount factor. It is a share of the development factors, of the
          credibility standard or Bühlmann's K, and of a complement pure premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Step
            format: percent1
            formula: rerun()
            note: Points, but a share for development, credibility and a complement in money
      - name: change_down
        description: The indication after a step down. Null where that cannot be calculated.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Change, down
            format: change1
            formula: rerun()
      - name: change_up
        description: The indication after a step up. Null where that cannot be calculated.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Change, up
            format: change1
            formula: rerun()
      - name: effect_down
        description: The indication after a step down, less the indication itself.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Effect, down
            format: change1
            formula: change_down - change
      - name: effect_up
        description: The indication after a step up, less the indication itself.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Effect, up
            format: change1
            formula: change_up - change
      - name: change
        description: The indication itself, after credibility. Each row of the coverage repeats it.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Change without a step
            format: change1
            formula: rerun()
            note: The rate level's credibility-weighted change, as built
            symbol: IND
