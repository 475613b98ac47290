models:
  - name: impact_by_level
    description: >-
      The change to whole policies by each variable of impact_variables. One row for each level. Every
      variable holds the whole book, so add up within one.
    config:
      meta:
        title: The change by level
        position: 106.4
        sheets: [variable]
        rows: [level]
        as_built: true
    data_tests:
      - onlevel.unique_key:
          name: impact_by_level_key
          arguments: {key: [filing, scenario, segment, variable, level]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: variable
        description: The variable, or the column of the book.
        data_type: string
        config:
          meta:
            heading: Variable
      - name: level
        description: Its value, or `(several)` for policies whose rows differ in it.
        data_type: string
        config:
          meta:
            heading: Level
      - name: policies
        description: The policies with that value. Null where the book is cells.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Policies
            format: count
            formula: rerun()
            note: From re-rating every policy of the book
      - name: current_premium
        description: The premium of the whole policies by the present manual.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Present premium
            format: amount
            formula: rerun()
            note: From re-rating every policy of the book
      - name: uncapped_premium
        description: Their premium by the new manual, before any cap or floor.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Before limits
            format: amount
            formula: rerun()
            note: From re-rating every policy of the book
            same_as: proposed_premium
      - name: proposed_premium
        description: Their premium by the new manual, after any cap or floor.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Proposed premium
            format: amount
            formula: rerun()
            note: From re-rating every policy of the book
      - name: rate_change
        description: The change in their premium, as a fraction.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Change
            format: change1
            formula: round(proposed_premium / current_premium - 1, 3)
      - name: largest_change
        description: The greatest change of any policy, as a fraction.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Largest change
            format: change1
            formula: rerun()
            note: From re-rating every policy of the book
      - name: smallest_change
        description: The least change of any policy, as a fraction. A fall is negative.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Smallest change
            format: change1
            formula: rerun()
            note: From re-rating every policy of the book
