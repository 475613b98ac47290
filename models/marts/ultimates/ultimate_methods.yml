models:
  - name: ultimate_methods
    description: Each year's ultimate loss by each method that its data allows, with a row for each.
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - name: method
        description: >-
          `reported_chain_ladder`, `paid_chain_ladder`, `reported_bf`, `paid_bf`,
          `reported_cape_cod`, `paid_cape_cod`, `reported_benktander`, `expected`.
        data_type: string
      - name: ultimate_loss
        description: Before any product adjustment, trend or load.
        data_type: decimal(24, 2)
      - name: weight
        description: Its share of the year's selected ultimate.
        data_type: decimal(24, 6)
