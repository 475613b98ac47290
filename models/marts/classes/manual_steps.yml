models:
  - name: manual_steps
    description: >-
      The order of calculation, present beside proposed. One row for each step of each coverage, and of the
      policy.
    config:
      meta:
        title: The order of calculation
        position: 107
        sheets: [part]
        rows: [step]
        texts: [present_step, proposed_step, change, description]
        once_for: part
        order: place
        shown_if: is_detailed
    data_tests:
      - onlevel.unique_key:
          name: manual_steps_key
          arguments: {key: [filing, scenario, segment, scope, part, step]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: scope
        description: "`coverage` or `policy`."
        data_type: string
      - name: part
        description: The coverage, or `policy` for a policy step.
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
      - name: place
        description: A number to sort the rows by.
        data_type: int
      - name: is_detailed
        description: True where the segment has several coverages or steps of its own. Only then is this printed.
        data_type: boolean
      - name: present_step
        description: The step of the present manual, in words.
        data_type: string
        config:
          meta:
            heading: Present
      - name: proposed_step
        description: The step of the proposed manual.
        data_type: string
        config:
          meta:
            heading: Proposed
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
