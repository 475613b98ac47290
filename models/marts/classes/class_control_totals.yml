models:
  - name: class_control_totals
    description: >-
      Ties the class experience, as it was read, to what the levels hold and what was left out. One
      row for each coverage and amount.
    config:
      meta:
        title: Control totals of the class plan
        position: 111
        rows: [row_key]
    data_tests:
      - onlevel.unique_key:
          name: class_control_totals_key
          arguments: {key: [filing, scenario, segment, coverage, row_key]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - name: row_key
        description: "What is added up: `exposure`, `claim_count` or `loss`."
        data_type: string
        config:
          meta:
            heading: Amount
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: as_read
        description: The amount in the input.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: As read
            format: amount
            formula: records(class_experience)
      - name: in_levels
        description: The amount that the levels of each rating variable hold.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: In the levels
            format: amount
            formula: records(class_experience)
      - name: left_out
        description: The amount of claims without a policy, or of years that are not complete.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Left out
            format: amount
            formula: records(class_experience)
      - name: difference
        description: The amount read, less that in the levels and that left out. It must be 0.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Difference
            format: amount
            formula: as_read - in_levels - left_out
