models:
  - name: exhibit_cells
    description: Every figure of every exhibit, one to a row. A figure that is null has no row.
    data_tests:
      - onlevel.unique_key:
          name: exhibit_cells_key
          arguments: {key: [filing, scenario, exhibit, segment, coverage, territory, period, row_key, column_name]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - name: exhibit
        description: The name of the exhibit's table.
        data_type: string
      - name: segment
        description: The segment's code.
        data_type: string
      - name: coverage
        description: The coverage's code, or `total`.
        data_type: string
      - name: territory
        description: The territory's code or `total`. Null where the exhibit is not by territory.
        data_type: string
      - name: period
        description: The year or `total`. Null where the exhibit is not by year.
        data_type: string
      - name: row_key
        description: Any further key, such as an age, a window or a band.
        data_type: string
      - name: column_name
        description: The name of the figure's column in the exhibit.
        data_type: string
      - name: value
        description: The figure. A percentage is a fraction.
        data_type: decimal(36, 12)
      - name: is_total
        description: True for a figure in a row that totals others. Leave these out of any sum.
        data_type: boolean
