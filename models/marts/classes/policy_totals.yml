models:
  - name: policy_totals
    description: >-
      Each whole policy's premium, now and under the new manual, with its policy steps. One row for each
      policy. Where the book is cells, a row for each cell, which has no key.
    data_tests:
      - onlevel.unique_key:
          name: policy_totals_key
          arguments: {key: [filing, scenario, segment, policy_id]}
          config: {where: policy_id is not null}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - name: policy_id
        description: The policy's identifier. Null for a cell.
        data_type: string
      - name: current_premium
        description: The policy's premium by the present manual.
        data_type: decimal(18, 2)
      - name: uncapped_premium
        description: Its premium by the new manual, before any cap or floor.
        data_type: decimal(18, 2)
      - name: proposed_premium
        description: Its premium by the new manual, after any cap or floor.
        data_type: decimal(18, 2)
      - name: rate_change
        description: The change from current to proposed premium, as a fraction. Null without present premium.
        data_type: decimal(18, 6)
