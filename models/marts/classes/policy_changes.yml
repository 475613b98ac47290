models:
  - name: policy_changes
    description: >-
      The book's premium, now and under the new manual. One row for each policy and coverage. Where the
      book is cells, a row for each cell, which has no key. What a limit takes off a whole policy comes from
      the coverages that go past the policy's own change.
    data_tests:
      - onlevel.unique_key:
          name: policy_changes_key
          arguments: {key: [filing, scenario, segment, coverage, policy_id]}
          config: {where: policy_id is not null}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - name: policy_id
        description: The policy's identifier. Null for a cell.
        data_type: string
      - name: exposure
        description: The policy's exposure.
        data_type: decimal(18, 6)
      - name: current_premium
        description: The policy's premium by the present manual.
        data_type: decimal(18, 2)
      - name: uncapped_premium
        description: The policy's premium by the new manual, before any cap or floor.
        data_type: decimal(18, 2)
      - name: proposed_premium
        description: The policy's premium by the new manual, after any cap or floor.
        data_type: decimal(18, 2)
      - name: rate_change
        description: >-
          The change from current to proposed premium, as a fraction. Null without present premium.
        data_type: decimal(18, 6)
