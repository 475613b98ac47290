models:
  - name: indications
    description: The headline. One row for each coverage, from the total row of rate_level.
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - name: on_level_earned_premium
        description: Earned premium at present rates, over all the years.
        data_type: decimal(24, 2)
      - name: projected_loss_ratio
        description: Projected losses over that premium. Null without premium.
        data_type: decimal(24, 6)
      - name: indicated_change
        description: The change that the experience alone indicates. Null without premium.
        data_type: decimal(24, 6)
      - name: credibility
        description: The weight given to the experience.
        data_type: decimal(24, 6)
      - name: complement
        description: The change that takes the rest of the weight.
        data_type: decimal(24, 6)
      - name: credibility_weighted_change
        description: "The indication, as a fraction: 0.775 is +77.5%."
        data_type: decimal(24, 6)
      - name: indicated_average_premium
        description: The rate that the pure premium method gives.
        data_type: decimal(24, 2)
