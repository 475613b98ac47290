models:
  - name: findings
    description: Whatever is wrong or assumed. A scenario lists only what base does not.
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - name: severity
        description: "`error`, `warning` or `note`."
        data_type: string
      - name: rule
        description: A stable name to filter on.
        data_type: string
      - name: input
        description: The input to look at.
        data_type: string
      - name: line
        description: The line of that input's file, where there is one.
        data_type: int
      - name: record
        description: The key of the row or figure.
        data_type: string
      - name: column_name
        description: The column, factor or assumption.
        data_type: string
      - name: message
        description: What was found, and how to mend it.
        data_type: string
