models:
  - name: dim_reviews
    description: Who files, where and when. One row for each filing and scenario.
    data_tests:
      - onlevel.unique_key:
          name: dim_reviews_key
          arguments: {key: [filing, scenario]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - name: scenario_label
        description: The scenario's printed name, else its code.
        data_type: string
      - name: insurer
        description: The insurer that files, if given.
        data_type: string
      - name: jurisdiction
        description: Where the filing is made, if given.
        data_type: string
      - name: prepared_on
        description: The date on the exhibits, if given.
        data_type: date
      - name: valuation_date
        description: The last day of the data. Null where the input filings does not give it.
        data_type: date
      - name: effective_date
        description: The day on which the new rates start, if given.
        data_type: date
      - name: future_accident_date
        description: >-
          The average accident date under the new rates. Null where the input filings does not give it,
          and it follows from effective_date.
        data_type: date
      - name: built_at
        description: When the exhibits were built, in UTC.
        data_type: timestamp
