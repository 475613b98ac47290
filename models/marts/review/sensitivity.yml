models:
  - name: sensitivity
    description: How far the indication moves for a step down and a step up in each main assumption.
    config:
      meta:
        title: Sensitivity of the indication
        position: 108
        as_built: true
        rows: [assumption]
        order: place
        working_paper: true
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
        description: What is moved.
        data_type: string
        config:
          meta:
            heading: Assumption
      - name: step
        description: >-
          Points of a rate, but a share of the development factors and of the credibility standard.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Step
            format: percent1
            formula: rerun()
            note: Points, but a share for development and credibility
      - name: change_down
        description: The indication after a step down.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Change, down
            format: change1
            formula: rerun()
      - name: change_up
        description: The indication after a step up.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Change, up
            format: change1
            formula: rerun()
      - name: effect_down
        description: How far a step down moves it.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Effect, down
            format: change1
            formula: change_down - change
      - name: effect_up
        description: How far a step up moves it.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Effect, up
            format: change1
            formula: change_up - change
      - name: change
        description: The indication itself.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Change without a step
            format: change1
            formula: rerun()
            note: The rate level's credibility-weighted change, as built
            symbol: IND
