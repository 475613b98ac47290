models:
  - name: premium_earning
    description: >-
      Policy transactions, on-levelled and earned by the day. One row for each coverage and year,
      and its total.
    config:
      meta:
        title: Premium from policy transactions
        position: 36
        rows: [period]
    data_tests:
      - onlevel.unique_key:
          name: premium_earning_key
          arguments: {key: [filing, scenario, segment, coverage, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: written_premium
        description: Premium of the transactions that take effect in the year.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Written premium
            format: cents
            formula: records(policy_transactions)
            total: sum(written_premium)
      - name: on_level_written_premium
        description: >-
          Written premium, with each transaction times the rate changes that came after its policy
          began.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: On-level written premium
            format: cents
            formula: records(policy_transactions)
            total: sum(on_level_written_premium)
      - name: earned_premium
        description: Premium earned in the year, up to the valuation date.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Earned premium
            format: cents
            formula: records(policy_transactions)
            total: sum(earned_premium)
      - name: on_level_earned_premium
        description: The on-level written premium that is earned in the year.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: On-level earned premium
            format: cents
            formula: records(policy_transactions)
            total: sum(on_level_earned_premium)
      - name: unearned_premium
        description: All that was written up to the end of the year, less all that was earned.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Unearned premium
            format: cents
            formula: sum(written_premium - earned_premium, where=year <= this.year)
            total: written_premium - earned_premium
      - name: written_exposure
        description: Exposure written.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Written exposure
            format: exposure
            formula: records(policy_transactions)
            total: sum(written_exposure)
      - name: earned_exposure
        description: Exposure earned.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Earned exposure
            format: exposure
            formula: records(policy_transactions)
            total: sum(earned_exposure)
