models:
  - name: tie_out
    description: Published figures beside the computed ones. One row for each published figure.
    data_tests:
      - onlevel.unique_key:
          name: tie_out_key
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
      - name: printed
        description: The published figure.
        data_type: decimal(34, 10)
      - name: places
        description: >-
          The decimal places that the figure was printed with. A percentage counts as a fraction, so
          7.5% has 3.
        data_type: int
      - name: computed
        description: The computed figure, rounded to the printed places. Null where there is none.
        data_type: decimal(34, 10)
      - name: difference
        description: The computed figure less the printed one.
        data_type: decimal(34, 10)
      - name: tolerance
        description: The largest difference that still ties.
        data_type: decimal(34, 10)
      - name: ties
        description: >-
          True where the difference is within the tolerance. False where it is not, or nothing was
          computed.
        data_type: boolean
      - name: line
        description: The figure's line in the input published.
        data_type: int
