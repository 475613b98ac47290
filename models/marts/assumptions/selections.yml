models:
  - name: selections
    description: >-
      What was indicated, what was selected and why. One row for each factor or assumption at each place
      where it is used.
    data_tests:
      - onlevel.unique_key:
          name: selections_key
          arguments: {key: [filing, scenario, segment, coverage, name, territory, variable, level, year, age_months]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - name: territory
        description: The territory's code. Null where the value is not by territory.
        data_type: string
      - name: year
        description: The year. Null where the value is not by year.
        data_type: int
      - name: age_months
        description: The age of development, in months. Null where the value is not by age.
        data_type: int
      - name: name
        description: The name of the factor or assumption.
        data_type: string
      - name: value
        description: The value that applies. A date is in months since the year 0.
        data_type: decimal(30, 12)
      - name: text_value
        description: The choice or date that applies, as text. Null for a number.
        data_type: string
      - name: basis
        description: "Where the value comes from: `selected`, `indicated` or `default`."
        data_type: string
      - name: indicated_value
        description: The value that the data indicates, if any.
        data_type: decimal(24, 6)
      - name: indicated_by
        description: The exhibit or input that gives the indicated value.
        data_type: string
      - name: indicated_column
        description: The column that gives the indicated value.
        data_type: string
      - name: indicated_row
        description: Any further key of the row that gives the indicated value, as `key=value`.
        data_type: string
      - name: selected_value
        description: The value that was selected, if any.
        data_type: decimal(30, 12)
      - name: selected_in
        description: The scenario of the input row that selects the value.
        data_type: string
      - name: reason
        description: The reason that was given for the selection.
        data_type: string
      - name: input
        description: "The input that the value is selected in: `factors`, `assumptions` or `decisions`."
        data_type: string
      - name: line
        description: The line of the input row that selects the value.
        data_type: int
      - name: record
        description: The key of the input row that selects the value.
        data_type: string
      - name: variable
        description: The rating variable. Null where the value is not of one.
        data_type: string
      - name: level
        description: The level of the rating variable. Null where the value is not by level.
        data_type: string
