models:
  - name: tie_out
    description: Each published figure beside the computed one.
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
      - name: printed
        description: The published figure.
        data_type: decimal(34, 10)
      - name: places
        description: The places that it was printed with, as a fraction.
        data_type: int
      - name: computed
        description: The computed figure at those places. Null where there is none.
        data_type: decimal(34, 10)
      - name: difference
        description: Computed less printed.
        data_type: decimal(34, 10)
      - name: tolerance
        description: The largest difference that still ties.
        data_type: decimal(34, 10)
      - name: ties
        description: False for a figure that is wrong or missing.
        data_type: boolean
      - name: line
        description: Its line in published.
        data_type: int
