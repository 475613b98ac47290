models:
  - name: policy_changes
    description: >-
      Every policy of the book, now and under the new manual. Where the book is cells, a row for
      each.
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - name: policy_id
        description: The policy. Null for a cell.
        data_type: string
      - name: exposure
        description: Its exposure.
        data_type: decimal(18, 6)
      - name: current_premium
        description: By the present manual.
        data_type: decimal(18, 2)
      - name: uncapped_premium
        description: By the new manual, before any cap or floor.
        data_type: decimal(18, 2)
      - name: proposed_premium
        description: After them.
        data_type: decimal(18, 2)
      - name: rate_change
        description: As a fraction. Null without present premium.
        data_type: decimal(18, 6)
