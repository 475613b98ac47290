models:
  - name: exhibit_cells
    description: Every figure of every exhibit, one to a row. A figure that is null has no row.
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - name: exhibit
        description: The exhibit's table.
        data_type: string
      - name: segment
        description: The segment, where it applies.
        data_type: string
      - name: coverage
        description: The coverage, or `total`.
        data_type: string
      - name: territory
        description: The territory or `total`, where it applies.
        data_type: string
      - name: period
        description: The year or `total`, where it applies.
        data_type: string
      - name: row_key
        description: Any further key, such as an age, a window or a band.
        data_type: string
      - name: column_name
        description: The figure's column.
        data_type: string
      - name: value
        description: The figure. A percentage is a fraction.
        data_type: decimal(34, 10)
