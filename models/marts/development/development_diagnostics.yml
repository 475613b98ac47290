models:
  - name: development_diagnostics
    description: >-
      Paid to reported, and the average reported claim. One row for each year and age that has
      either.
    config:
      meta:
        title: Development diagnostics
        position: 45
        rows: [period, age_months]
        across: age_months
    data_tests:
      - onlevel.unique_key:
          name: development_diagnostics_key
          arguments: {key: [filing, scenario, segment, coverage, period, age_months]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: age_months
        description: Months from the start of the accident year.
        data_type: int
        config:
          meta:
            heading: Age (months)
      - name: paid_to_reported
        description: Paid losses over reported losses.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Paid to reported
            format: percent1
            formula: >-
              round(development_triangle.amount(measure='paid') /
              development_triangle.amount(measure='loss'), 3)
            note: Paid losses over reported losses
      - name: average_severity
        description: Reported losses over reported claims.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Average severity
            format: amount
            formula: >-
              round(development_triangle.amount(measure='loss') /
              development_triangle.amount(measure='count'), 0)
            note: Reported losses over reported claims
