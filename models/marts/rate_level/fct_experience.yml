models:
  - name: fct_experience
    description: >-
      Premium, exposure, losses and claims, as reported and as projected. One row for each coverage and
      year of an indication, and no totals, so the amounts add up within one filing and scenario.
    data_tests:
      - onlevel.unique_key:
          name: fct_experience_key
          arguments: {key: [filing, scenario, segment, coverage, year]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - name: year
        description: The year of the experience. The latest may be a part of one.
        data_type: int
      - name: has_weight
        description: >-
          False for a year that has no weight in the indication. Where years are given weights, the
          indication's loss ratio is a mean of the years' ratios, and no sum of these rows gives it.
        data_type: boolean
      - name: earned_exposure
        description: >-
          Exposure earned. Null where it is not given. A risk counts once under each of its coverages, so
          add it up within one.
        data_type: decimal(24, 6)
      - name: earned_premium
        description: Premium earned at the rates of the time. Null where only exposure is given.
        data_type: decimal(24, 2)
      - name: on_level_earned_premium
        description: Earned premium at present rates, with any premium adjustment.
        data_type: decimal(24, 2)
      - name: projected_premium
        description: Earned premium at present rates, with any premium trend. Compare projected_loss with this.
        data_type: decimal(24, 2)
      - name: paid_loss
        description: Losses paid to date, after any cap on each claim. Null where they are not given.
        data_type: decimal(24, 2)
      - name: reported_loss
        description: >-
          Paid losses plus case reserves, after any cap on each claim. Null where only paid losses are
          given.
        data_type: decimal(24, 2)
      - name: ultimate_loss
        description: >-
          Losses once all claims are settled, after any cap on each claim and any product adjustment. They
          have no trend and no loads.
        data_type: decimal(24, 2)
      - name: projected_loss
        description: >-
          Ultimate losses at future costs, with any factors for excess losses, catastrophes and unallocated
          expense. Loads that are given for each exposure are not in it.
        data_type: decimal(24, 2)
      - name: reported_count
        description: Claims reported. Null where the coverage has no claim counts.
        data_type: decimal(24, 2)
      - name: ultimate_count
        description: Claims once all are reported. Null where the coverage has no claim counts.
        data_type: decimal(24, 2)
