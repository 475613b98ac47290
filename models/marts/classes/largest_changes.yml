models:
  - name: largest_changes
    description: >-
      The largest rise and fall in a policy's premium, in money and in percent. One row for each of the
      four that occurs. No row names its policy.
    config:
      meta:
        title: The largest changes
        position: 105.6
        rows: [row_key]
        order: place
        as_built: true
    data_tests:
      - onlevel.unique_key:
          name: largest_changes_key
          arguments: {key: [filing, scenario, segment, coverage, row_key]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - name: row_key
        description: Which change it is, such as `rise in money` or `fall in percent`.
        data_type: string
        config:
          meta:
            heading: Largest
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: place
        description: A number to sort the rows by.
        data_type: int
      - name: current_premium
        description: The policy's present premium.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Present premium
            format: cents
            formula: rerun()
            note: From re-rating every policy of the book, or every cell where its rows name no policy
      - name: proposed_premium
        description: The policy's proposed premium.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Proposed premium
            format: cents
            formula: rerun()
            note: From re-rating every policy of the book, or every cell where its rows name no policy
      - name: premium_change
        description: The change in the policy's premium, in money.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Change in money
            format: cents
            formula: round(proposed_premium - current_premium, 2)
      - name: rate_change
        description: The change in the policy's premium, as a fraction.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Change
            format: change1
            formula: round(proposed_premium / current_premium - 1, 3)
            notes_if:
              limited: The largest changes are ranked after the cap or floor, at which many policies can tie
