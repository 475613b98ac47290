models:
  - name: ultimate_methods
    description: >-
      Ultimate losses by each method that the data allows. One row for each year and method. The methods
      are alternatives, so do not add them up.
    data_tests:
      - onlevel.unique_key:
          name: ultimate_methods_key
          arguments: {key: [filing, scenario, segment, coverage, year, method]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - name: year
        description: The year.
        data_type: int
      - name: method
        description: >-
          `reported_chain_ladder`, `paid_chain_ladder`, `reported_bf`, `paid_bf`,
          `reported_cape_cod`, `paid_cape_cod`, `reported_benktander`, `expected`.
        data_type: string
      - name: ultimate_loss
        description: The ultimate loss by this method, before any product adjustment, trend or load.
        data_type: decimal(24, 2)
      - name: weight
        description: >-
          The method's weight in the year's selected ultimate, scaled so that a year's add up to 1.
        data_type: decimal(24, 6)
