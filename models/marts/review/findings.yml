models:
  - name: findings
    description: >-
      Whatever is wrong or assumed, with a row for each. A scenario lists only what base does not.
    data_tests:
      - onlevel.unique_key:
          name: findings_key
          arguments: {key: [filing, scenario, rule, input, line, record, column_name, message]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - name: severity
        description: "How much it matters: `error`, `warning` or `note`."
        data_type: string
      - name: rule
        description: "The rule that found it: a stable name to filter on."
        data_type: string
      - name: input
        description: The input to look at.
        data_type: string
      - name: line
        description: The line of the input's file, where there is one.
        data_type: int
      - name: record
        description: The key of the row or figure that it is about.
        data_type: string
      - name: column_name
        description: The column, factor or assumption that it is about.
        data_type: string
      - name: message
        description: What was found, and how to mend it.
        data_type: string
