models:
  - name: loss_loads
    description: >-
      Loads for catastrophes and unallocated expense. One row for each year of history, and the
      total, which is the one indicated.
    config:
      meta:
        title: Catastrophe and ULAE loads
        position: 47
        rows: [period]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: loss_loads_key
          arguments: {key: [filing, scenario, segment, coverage, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: loss
        description: Losses without catastrophes and ULAE.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Other losses
            format: amount
            formula: input.load_history.loss
            total: sum(loss)
      - name: catastrophe_loss
        description: Catastrophe losses.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Catastrophe losses
            format: amount
            formula: input.load_history.catastrophe_loss
            total: sum(catastrophe_loss)
      - name: catastrophe_factor
        description: Losses with catastrophes, over losses without them.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Catastrophe factor
            format: factor
            formula: round(1 + catastrophe_loss / loss, 4)
            total: same
      - name: ulae
        description: Unallocated loss adjustment expense.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: ULAE
            format: amount
            formula: input.load_history.ulae
            total: sum(ulae)
      - name: ulae_factor
        description: Losses with unallocated expense, over losses without it. Both include catastrophes.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: ULAE factor
            format: factor
            formula: round(1 + ulae / (loss + first(catastrophe_loss, 0)), 4)
            total: same
