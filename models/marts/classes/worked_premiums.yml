models:
  - name: worked_premiums
    description: >-
      Up to three policies of the book, rated under both manuals. One row for each step. No row names its
      policy.
    config:
      meta:
        title: Worked premiums
        position: 107.6
        sheets: [example]
        rows: [part, step, operation, table_row]
        order: place
        as_built: true
    data_tests:
      - onlevel.unique_key:
          name: worked_premiums_key
          arguments: {key: [filing, scenario, segment, row_key]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: example
        description: The number of the example.
        data_type: int
        config:
          meta:
            heading: Example
            prefix: Example
      - name: part
        description: The coverage, numbered if the policy has it twice, or `policy`, or `premium`.
        data_type: string
        config:
          meta:
            heading: Part
      - name: step
        description: The step's number.
        data_type: decimal(14, 2)
        config:
          meta:
            heading: Step
      - name: operation
        description: The step in words.
        data_type: string
        config:
          meta:
            heading: Operation
            verbatim: true
      - name: table_row
        description: The row of the table that it reads.
        data_type: string
        config:
          meta:
            heading: Row
            verbatim: true
      - name: place
        description: A number to sort the rows by.
        data_type: int
      - name: present_operand
        description: The operand in the present manual.
        data_type: decimal(24, 12)
        config:
          meta:
            heading: Present operand
            format: exact
            filed_places: 12
            formula: rerun()
            note: From rating the policy by each step
      - name: present_value
        description: The value after the step in the present manual.
        data_type: decimal(24, 12)
        config:
          meta:
            heading: Present value
            format: exact
            filed_places: 6
            unpadded: true
            formula: rerun()
            note: From rating the policy by each step
      - name: proposed_operand
        description: The operand in the proposed manual.
        data_type: decimal(24, 12)
        config:
          meta:
            heading: Proposed operand
            format: exact
            filed_places: 12
            formula: rerun()
            note: From rating the policy by each step
      - name: proposed_value
        description: The value after the step in the proposed manual.
        data_type: decimal(24, 12)
        config:
          meta:
            heading: Proposed value
            format: exact
            filed_places: 6
            unpadded: true
            formula: rerun()
            note: From rating the policy by each step
