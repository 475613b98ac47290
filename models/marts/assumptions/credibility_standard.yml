models:
  - name: credibility_standard
    description: >-
      The claims needed for full credibility. One row for each coverage that gives a tolerance.
    config:
      meta:
        title: Standard for full credibility
        position: 57
        rows: [coverage]
    data_tests:
      - onlevel.unique_key:
          name: credibility_standard_key
          arguments: {key: [filing, scenario, segment, coverage]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: credibility_probability
        description: The probability that the claim count is within the tolerance.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Probability
            format: percent1
            formula: selection
      - name: credibility_tolerance
        description: How far the claim count may stray from its mean, as a share of it.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Tolerance
            format: percent1
            formula: selection
      - name: credibility_z_score
        description: "The normal score: selected, else that of credibility_probability to 3 places."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: z
            format: number
            formula: first(selection, round(normal_inverse((1 + credibility_probability) / 2), 3))
      - name: full_credibility_standard
        description: The claims needed for full credibility, if their count is Poisson.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Full credibility standard
            format: count
            formula: round((credibility_z_score / credibility_tolerance) ** 2, 0)
