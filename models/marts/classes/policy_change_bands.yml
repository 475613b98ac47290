models:
  - name: policy_change_bands
    description: >-
      The policies in each band of change, with and without the limits. One row for each band that
      has any, and the total.
    config:
      meta:
        title: Policies by their change
        position: 105.4
        rows: [row_key]
        order: place
        as_built: true
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - name: row_key
        description: The band, or `total`.
        data_type: string
        config:
          meta:
            heading: Change
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: place
        description: Where it starts, in points.
        data_type: int
      - name: uncapped_count
        description: Policies, or cells, before any limit.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Policies before limits
            format: count
            formula: rerun()
            total: sum(uncapped_count)
            note: From re-rating every policy of the book
            same_as: policy_count
      - name: policy_count
        description: The same after any limit.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Policies
            format: count
            formula: rerun()
            total: sum(policy_count)
            note: From re-rating every policy of the book that has a present premium
      - name: current_premium
        description: Their present premium.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Present premium
            format: amount
            formula: rerun()
            total: sum(current_premium)
            note: From re-rating every policy of the book
      - name: proposed_premium
        description: Their proposed premium.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Proposed premium
            format: amount
            formula: rerun()
            total: sum(proposed_premium)
            note: From re-rating every policy of the book
