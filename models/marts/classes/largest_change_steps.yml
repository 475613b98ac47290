models:
  - name: largest_change_steps
    description: >-
      The largest rise and fall of a whole policy, in money and in percent, split by step. One row for each
      step that has an effect, and the total. No row names its policy.
    config:
      meta:
        title: The largest changes, by step
        position: 106.6
        sheets: [extreme]
        rows: [part, step, operation]
        once_for: extreme
        order: place
        shown_if: is_detailed
        as_built: true
    data_tests:
      - onlevel.unique_key:
          name: largest_change_steps_key
          arguments: {key: [filing, scenario, segment, row_key]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: extreme
        description: Which change it is, such as `rise in money`.
        data_type: string
        config:
          meta:
            heading: Largest
            prefix: Largest
      - name: part
        description: The coverage, or `policy` for a policy step.
        data_type: string
        config:
          meta:
            heading: Part
      - name: step
        description: The step's number.
        data_type: decimal(14, 2)
        config:
          meta:
            heading: Step
      - name: operation
        description: The step in words, or `rounding`, `cap or floor` or `total`.
        data_type: string
        config:
          meta:
            heading: Operation
            verbatim: true
      - name: place
        description: A number to sort the rows by.
        data_type: int
      - name: is_detailed
        description: True where the segment has several coverages or steps of its own. Only then is this printed.
        data_type: boolean
      - name: current_premium
        description: The policy's present premium, on each of its rows.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Present premium
            format: cents
            formula: rerun()
            note: From re-rating every policy of the book
            total: same
            symbol: P
      - name: effect
        description: What the step adds to the policy's change, carried through the present factors that follow it.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Effect
            format: cents
            formula: rerun()
            note: From re-rating every policy of the book
            total: same
      - name: rate_change
        description: The effect over the present premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Effect in percent
            format: change1
            formula: round(effect / current_premium, 3)
            total: same
            notes_if:
              limited: The largest changes are ranked after the cap or floor, at which many policies can tie
