models:
  - name: manual_tables
    description: >-
      Every table that the steps read, present beside proposed. One row for each row of each table of each
      coverage.
    config:
      meta:
        title: The manual's tables
        position: 107.2
        sheets: [table_name]
        rows: [level]
        texts: [change, description]
        once_for: coverage
        order: place
        shown_if: is_detailed
        as_built: true
    data_tests:
      - onlevel.unique_key:
          name: manual_tables_key
          arguments: {key: [filing, scenario, segment, coverage, table_name, level]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: table_name
        description: The table, or the variable of rating_factors.
        data_type: string
        config:
          meta:
            heading: Table
            verbatim: true
      - name: keyed_on
        description: The variables that it is keyed on, in the order of `level`.
        data_type: string
        config:
          meta:
            heading: Keyed on
      - name: level
        description: The row's keys, with `(other)` for one that fits any value.
        data_type: string
        config:
          meta:
            heading: Row
            headed_by: keyed_on
      - name: place
        description: A number to sort the rows by.
        data_type: int
      - name: is_detailed
        description: True where the segment has several coverages or steps of its own. Only then is this printed.
        data_type: boolean
      - name: at_least
        description: Where the level starts, if it is a band of rating_factors.
        data_type: decimal(22, 10)
        config:
          meta:
            heading: At least
            format: number
            filed_places: 12
            formula: rerun()
            note: From the manual
      - name: below
        description: Where it ends.
        data_type: decimal(22, 10)
        config:
          meta:
            heading: Below
            format: number
            filed_places: 12
            formula: rerun()
            note: From the manual
      - name: present_value
        description: The value in the present manual.
        data_type: decimal(22, 10)
        config:
          meta:
            heading: Present
            format: per_unit
            filed_places: 12
            formula: rerun()
            note: From the manual
      - name: proposed_value
        description: "The value in the proposed manual: as typed, or the selected relativity."
        data_type: decimal(22, 10)
        config:
          meta:
            heading: Proposed
            format: per_unit
            filed_places: 12
            formula: rerun()
            note: From the proposed manual, or else the selected relativity
      - name: change
        description: "`new`, `withdrawn` or `changed`. Null where the manuals agree."
        data_type: string
        config:
          meta:
            heading: Change
      - name: description
        description: The manual's own words.
        data_type: string
        config:
          meta:
            heading: Description
