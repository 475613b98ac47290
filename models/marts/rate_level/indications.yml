models:
  - name: indications
    description: The indicated rate change. One row for each coverage, from the total row of rate_level.
    data_tests:
      - onlevel.unique_key:
          name: indications_key
          arguments: {key: [filing, scenario, segment, coverage]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - name: on_level_earned_premium
        description: >-
          Earned premium at present rates and before premium trend, over all the years, with or without
          weight.
        data_type: decimal(24, 2)
      - name: projected_loss_ratio
        description: >-
          The loss ratio that the indication uses. It is projected losses over projected premium, which
          is trended, or where years are given weights, the weighted mean of the years' ratios. Null
          without premium.
        data_type: decimal(24, 6)
      - name: indicated_change
        description: >-
          The rate change that the experience alone indicates, before credibility. Null without premium.
        data_type: decimal(24, 6)
      - name: credibility
        description: The weight given to the experience, from 0 to 1.
        data_type: decimal(24, 6)
      - name: complement
        description: >-
          The rate change that takes the weight which the experience does not. Null by the pure premium
          method.
        data_type: decimal(24, 6)
      - name: credibility_weighted_change
        description: >-
          The indicated rate change after credibility, as a fraction: 0.775 is +77.5%. Null by the pure
          premium method without premium.
        data_type: decimal(24, 6)
      - name: indicated_average_premium
        description: >-
          The premium for each exposure that the pure premium method indicates, after credibility. Null
          by the loss ratio method.
        data_type: decimal(34, 12)
