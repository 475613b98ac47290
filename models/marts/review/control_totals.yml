models:
  - name: control_totals
    description: >-
      Ties the records as they were read to the summaries that the exhibits use. One row for each
      coverage and count or amount.
    config:
      meta:
        title: Control totals
        position: 110
        rows: [row_key]
    data_tests:
      - onlevel.unique_key:
          name: control_totals_key
          arguments: {key: [filing, scenario, segment, coverage, row_key]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: row_key
        description: What is counted or added up.
        data_type: string
        config:
          meta:
            heading: Of
      - name: in_records
        description: The count or amount that was read. Of loss runs, the amounts are the last run's.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: In the records
            format: amount
            notes_if:
              filtered: After the rows that are filtered out as the files are read
            formula: records(transactions)
      - name: after_valuation
        description: The part that comes after the valuation date.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: After the valuation date
            format: amount
            formula: records(transactions)
      - name: left_out
        description: The part that is left out, for a reason that findings gives.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Left out
            format: amount
            formula: records(transactions)
      - name: carried_forward
        description: The last amounts of the claims that have dropped out of the loss runs.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Carried from earlier runs
            format: amount
            formula: records(claim_snapshots)
      - name: in_exhibits
        description: What the triangles and premium exhibits hold, before any cap.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: In the exhibits
            note: Before any cap on each claim
            format: amount
            formula: records(transactions)
      - name: difference
        description: What was read or carried forward, less all that is accounted for. It must be 0.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Difference
            format: amount
            formula: >-
              in_records - after_valuation - left_out + carried_forward - in_exhibits
              if has(carried_forward) else in_records - after_valuation - left_out - in_exhibits
