models:
  - name: rate_impact
    description: >-
      What a filing's form asks of the change to whole policies. One row for each segment.
    config:
      meta:
        title: The change to whole policies
        position: 106
        rows: [segment]
        as_built: true
    data_tests:
      - onlevel.unique_key:
          name: rate_impact_key
          arguments: {key: [filing, scenario, segment]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: current_premium
        description: The premium of the whole policies by the present manual.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Present premium
            format: amount
            formula: rerun()
            note: From re-rating every policy of the book
      - name: uncapped_premium
        description: Their premium by the new manual, before any cap or floor.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Before limits
            format: amount
            formula: rerun()
            note: From re-rating every policy of the book
      - name: proposed_premium
        description: Their premium by the new manual, after any cap or floor.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Proposed premium
            format: amount
            formula: rerun()
            note: From re-rating every policy of the book
      - name: premium_change
        description: The proposed premium less the present.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Premium change
            format: amount
            formula: round(proposed_premium - current_premium, 2)
      - name: cap_shortfall
        description: What the caps take off the premium, less what the floors add.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Lost to limits
            format: amount
            formula: round(uncapped_premium - proposed_premium, 2)
      - name: target_change
        description: The coverages' changes, weighted by their present premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Target
            format: change2
            formula: rerun()
            note: The coverages' targets, weighted by their present premium
      - name: uncapped_change
        description: The change before any cap or floor, which new business pays.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Change before limits
            format: change2
            formula: round(uncapped_premium / current_premium - 1, 4)
            same_as: rate_change
      - name: rate_change
        description: The overall change, as a fraction.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Overall change
            format: change2
            formula: round(proposed_premium / current_premium - 1, 4)
      - name: policies
        description: The policies in the book. Null where it is cells.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Policies
            format: count
            formula: rerun()
            note: From re-rating every policy of the book
            new_table: true
      - name: policies_affected
        description: Those whose premium changes.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Policies affected
            format: count
            formula: rerun()
            note: From re-rating every policy of the book
      - name: policies_limited
        description: Those that a cap or a floor holds.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Held by a limit
            format: count
            formula: rerun()
            note: From re-rating every policy of the book
            optional: true
      - name: largest_change
        description: The greatest change of any policy, as a fraction.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Largest change
            format: change1
            formula: rerun()
            note: From re-rating every policy of the book
      - name: smallest_change
        description: The least change of any policy, as a fraction. A fall is negative.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Smallest change
            format: change1
            formula: rerun()
            note: From re-rating every policy of the book
      - name: common_factor
        description: The factor on every coverage's own base rate that brings whole policies to the target.
        data_type: decimal(24, 6)
