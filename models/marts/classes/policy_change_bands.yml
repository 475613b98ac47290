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
    data_tests:
      - onlevel.unique_key:
          name: policy_change_bands_key
          arguments: {key: [filing, scenario, segment, coverage, row_key]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - name: row_key
        description: The band of change, or `total`.
        data_type: string
        config:
          meta:
            heading: Change
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: place
        description: >-
          A number to sort by: the band's lower end in points, -55 for all below -50%, and 1000 for the
          total.
        data_type: int
      - name: uncapped_count
        description: The policies or cells whose change is in the band before any cap or floor.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Policies before limits
            format: count
            formula: rerun()
            total: sum(uncapped_count)
            note: From re-rating every policy of the book, or every cell where its rows name no policy
            same_as: policy_count
      - name: policy_count
        description: The policies or cells whose change is in the band after any cap or floor.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Policies
            format: count
            formula: rerun()
            total: sum(policy_count)
            note: From re-rating every policy, or else cell, of the book that has a present premium
      - name: current_premium
        description: The present premium of those that policy_count counts.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Present premium
            format: amount
            formula: rerun()
            total: sum(current_premium)
            note: From re-rating every policy of the book, or every cell where its rows name no policy
      - name: proposed_premium
        description: The proposed premium of those that policy_count counts.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Proposed premium
            format: amount
            formula: rerun()
            total: sum(proposed_premium)
            note: From re-rating every policy of the book, or every cell where its rows name no policy
