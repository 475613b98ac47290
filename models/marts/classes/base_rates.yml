models:
  - name: base_rates
    description: The base rate that brings the re-rated book to its target. One row for each coverage.
    config:
      meta:
        title: Base rates
        position: 105
        rows: [coverage]
        as_built: true
    data_tests:
      - onlevel.unique_key:
          name: base_rates_key
          arguments: {key: [filing, scenario, segment, coverage]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - name: coverage
        description: The coverage's code.
        data_type: string
        config:
          meta:
            heading: Coverage
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: current_base_rate
        description: The present base rate for each exposure.
        data_type: decimal(30, 12)
        config:
          meta:
            heading: Present base rate
            format: per_unit
            formula: selection
            selects: base_rate
      - name: proposed_base_rate
        description: >-
          The new base rate, solved through the proposed steps and any cap or floor. It has cents, or four
          significant digits where that is finer. Null where the steps do not use it.
        data_type: decimal(30, 12)
        config:
          meta:
            heading: Proposed base rate
            format: per_unit
            filed_places: 12
            formula: rerun()
            note: From re-rating every policy of the book, or every cell where its rows name no policy
      - name: current_policy_fee
        description: The present fee for each exposure.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Present fee
            format: cents
            formula: selection
            selects: policy_fee
      - name: proposed_policy_fee
        description: "The new fee for each exposure: selected, else the present one."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Proposed fee
            format: cents
            formula: first(selection, current_policy_fee)
      - name: current_minimum_premium
        description: The present minimum premium for each exposure.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Present minimum
            format: cents
            formula: selection
            selects: minimum_premium
      - name: proposed_minimum_premium
        description: "The new minimum premium for each exposure: selected, else the present one."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Proposed minimum
            format: cents
            formula: first(selection, current_minimum_premium)
      - name: policy_change_cap
        description: The greatest change that a policy's premium may have, as a fraction.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Cap
            format: change1
            formula: selection
            note: One that is selected for all coverages limits the whole policy, and not each coverage
      - name: policy_change_floor
        description: "The least change that a policy's premium may have: -0.1 lets it fall by 10%."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Floor
            format: change1
            formula: selection
      - name: policy_count
        description: The policies in the re-rated book, or its cells where it has no policies.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Policies
            format: count
            formula: rerun()
            note: From re-rating every policy of the book, or every cell where its rows name no policy
            new_table: true
      - name: limited_count
        description: The policies or cells that the cap or the floor holds.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Held by a limit
            format: count
            formula: rerun()
            note: From re-rating every policy of the book, or every cell where its rows name no policy
            optional: true
      - name: current_premium
        description: The book's premium by the present manual.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Present premium
            format: amount
            formula: rerun()
            note: From re-rating every policy of the book, or every cell where its rows name no policy
      - name: uncapped_premium
        description: The book's premium by the new manual, before any cap or floor.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Before limits
            format: amount
            formula: rerun()
            note: From re-rating every policy of the book, or every cell where its rows name no policy
            same_as: proposed_premium
      - name: proposed_premium
        description: The book's premium by the new manual, after any cap or floor.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Proposed premium
            format: amount
            formula: rerun()
            note: From re-rating every policy of the book, or every cell where its rows name no policy
      - name: current_average_premium
        description: >-
          The book's present premium for each exposure. Null unless the target is from the indicated average premium.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Present average premium
            format: per_unit
            formula: rerun()
            note: >-
              The present premium over the book's exposure. The target is the indicated average premium over this,
              less 1
      - name: target_change
        description: >-
          The selected change, else the indicated change, else the change from the present to the indicated average
          premium, else 0, as far as territorial limits allow.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Target
            format: change2
            formula: rerun()
            note: >-
              The selected change, else the indicated change, else the change to the indicated average premium,
              else 0, within any territorial limits
      - name: rate_change
        description: The change in the book's premium, as a fraction.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Change
            format: change2
            formula: round(proposed_premium / current_premium - 1, 4)
            notes_if:
              shared_limit: >-
                What a cap takes off a whole policy comes from the coverages that rise by more than the cap, in
                proportion to that excess, and any rest from the policy's own fees and minimum. A floor is shared
                likewise. So a coverage's change can differ from its target
