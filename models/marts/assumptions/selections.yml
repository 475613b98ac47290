models:
  - name: selections
    description: Every factor and assumption at each place where it is used.
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - name: territory
        description: The territory, where it applies.
        data_type: string
      - name: year
        description: The year, where it applies.
        data_type: int
      - name: age_months
        description: The age of development, where it applies.
        data_type: int
      - name: name
        description: The factor or assumption.
        data_type: string
      - name: value
        description: The value that applies. A date is in months since the year 0.
        data_type: decimal(24, 6)
      - name: text_value
        description: The choice or date that applies, where it is one.
        data_type: string
      - name: basis
        description: "`selected`, `indicated` or `default`."
        data_type: string
      - name: indicated_value
        description: What the data indicates, if anything.
        data_type: decimal(24, 6)
      - name: indicated_by
        description: The exhibit or input that indicates it.
        data_type: string
      - name: indicated_column
        description: The column there.
        data_type: string
      - name: indicated_row
        description: Any further key of the row there, as `key=value`.
        data_type: string
      - name: selected_value
        description: What was selected, if anything.
        data_type: decimal(24, 6)
      - name: selected_in
        description: The scenario of the row that decides.
        data_type: string
      - name: reason
        description: That row's reason.
        data_type: string
      - name: input
        description: "`factors` or `assumptions`."
        data_type: string
      - name: line
        description: That row's line.
        data_type: int
      - name: record
        description: That row's key.
        data_type: string
      - name: variable
        description: The rating variable, where it is of one.
        data_type: string
      - name: level
        description: The level of that variable.
        data_type: string
