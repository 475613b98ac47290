models:
  - name: manual_groups
    description: >-
      The groups that make variables from columns of the book, present beside proposed. One row for each code
      or band of each coverage.
    config:
      meta:
        title: The manual's groups
        position: 107.4
        sheets: [variable]
        rows: [from_column, members]
        texts: [present_level, proposed_level, change]
        once_for: coverage
        order: place
    data_tests:
      - onlevel.unique_key:
          name: manual_groups_key
          arguments: {key: [filing, scenario, segment, coverage, row_key]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: variable
        description: The variable that is made.
        data_type: string
        config:
          meta:
            heading: Variable
            verbatim: true
      - name: from_column
        description: The column that it is made from.
        data_type: string
        config:
          meta:
            heading: From
            verbatim: true
      - name: members
        description: The code or the band, or `(other)`.
        data_type: string
        config:
          meta:
            heading: Code or band
            verbatim: true
      - name: place
        description: A number to sort the rows by.
        data_type: int
      - name: present_level
        description: Its level in the present manual.
        data_type: string
        config:
          meta:
            heading: Present level
      - name: proposed_level
        description: Its level in the proposed manual.
        data_type: string
        config:
          meta:
            heading: Proposed level
      - name: change
        description: "`new`, `withdrawn` or `changed`. Null where the manuals agree."
        data_type: string
        config:
          meta:
            heading: Change
