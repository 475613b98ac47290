models:
  - name: change_attribution
    description: >-
      Why two indications differ. One row for each comparison, coverage and driver. The effects add
      up to the whole difference.
    config:
      meta:
        title: Attribution of the difference
        position: 106
        all_scenarios: true
        as_built: true
        sheets: [scenario, from_filing, from_scenario]
        rows: [step, driver]
        working_paper: true
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: from_filing
        description: The filing that the comparison starts from.
        data_type: string
        config:
          meta:
            heading: From filing
      - name: from_scenario
        description: The scenario that it starts from.
        data_type: string
        config:
          meta:
            heading: From scenario
      - name: step
        description: The driver's place in the order.
        data_type: int
        config:
          meta:
            heading: Step
      - name: driver
        description: >-
          experience, premium_level, development, trend, expenses, profit, discounting, credibility
          or complement.
        data_type: string
        config:
          meta:
            heading: Driver
      - name: change_before
        description: The indication with only the drivers before this one changed.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Indication before
            format: change1
            formula: rerun()
      - name: change_after
        description: The indication with this driver changed too.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Indication after
            format: change1
            formula: rerun()
      - name: effect
        description: What this driver adds.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Effect
            format: change1
            formula: change_after - change_before
