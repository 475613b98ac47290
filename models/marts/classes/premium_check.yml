models:
  - name: premium_check
    description: >-
      How many policies the present manual gives their recorded premium, to the cent. One row for each of up
      to five rows of tables that the misses share, and the total. A policy may be in several rows.
    config:
      meta:
        title: The manual against recorded premium
        position: 105.8
        rows: [row_key]
        order: place
        working_paper: true
        as_built: true
    data_tests:
      - onlevel.unique_key:
          name: premium_check_key
          arguments: {key: [filing, scenario, segment, row_key]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - name: row_key
        description: The table and its row, or `total`.
        data_type: string
        config:
          meta:
            heading: Shared row
            verbatim: true
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: variable
        description: The table. Null in the total.
        data_type: string
      - name: level
        description: Its row. Null in the total.
        data_type: string
      - name: place
        description: A number to sort the rows by.
        data_type: int
      - name: includes_policy_steps
        description: True where the recorded premium is taken to include the policy steps.
        data_type: boolean
      - name: policies
        description: The policies that have a recorded premium.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Policies
            format: count
            formula: rerun()
            note: From re-rating every policy of the book
            total: same
      - name: missed
        description: Those whose premium the manual misses by a cent or more.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Missed
            format: count
            formula: rerun()
            note: From re-rating every policy of the book
            total: same
      - name: reproduced
        description: Those that it gives to the cent.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Reproduced
            format: count
            formula: policies - missed
            total: same
      - name: recorded_premium
        description: Their premium as recorded.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Recorded premium
            format: amount
            formula: rerun()
            note: From re-rating every policy of the book
            total: same
      - name: manual_premium
        description: Their premium by the present manual.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: By the manual
            format: amount
            formula: rerun()
            note: From re-rating every policy of the book
            total: same
