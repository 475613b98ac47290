models:
  - name: development_to_ultimate
    description: >-
      The latest diagonal, developed. One row for each coverage and accident year, and its total.
    config:
      meta:
        title: Development to ultimate
        position: 44
        rows: [period]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: development_to_ultimate_key
          arguments: {key: [filing, scenario, segment, coverage, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: age_months
        description: The year's latest age in any triangle, in months.
        data_type: int
        config:
          meta:
            heading: Age (months)
      - name: earned_months
        description: The months of a part-earned year, to which its factors are cut.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Months earned
            format: number
            formula: input.premiums.earned_months
      - name: loss_age_months
        description: The latest age of the loss triangle.
        data_type: int
      - name: reported_loss
        description: Reported losses on the latest diagonal, after any cap on each claim.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Reported loss
            format: amount
            notes_if:
              capped: Each claim is capped{at_cap}
            formula: development_triangle.amount(measure='loss', age_months=loss_age_months)
            total: sum(reported_loss)
      - name: loss_development_factor
        description: >-
          The reported loss triangle's factor to ultimate at the latest age, cut to any earned_months.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss development
            format: factor
            formula: >-
              first(round(development_factors.cumulative_factor(measure='loss',
              age_months=loss_age_months) * earned_months / 12, 4),
              development_factors.cumulative_factor(measure='loss', age_months=loss_age_months))
      - name: ultimate_loss
        description: >-
          Ultimate losses by the reported chain ladder. The indication may use another method or factor.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Ultimate loss
            format: amount
            formula: round(reported_loss * loss_development_factor, 0)
            total: sum(ultimate_loss)
      - name: paid_age_months
        description: The latest age of the paid triangle.
        data_type: int
      - name: paid_loss
        description: Paid losses on the latest diagonal, after any cap on each claim.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Paid loss
            format: amount
            notes_if:
              capped: Each claim is capped{at_cap}
            formula: development_triangle.amount(measure='paid', age_months=paid_age_months)
            total: sum(paid_loss)
      - name: paid_development_factor
        description: The paid triangle's factor to ultimate at the latest age, cut to any earned_months.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Paid development
            format: factor
            formula: >-
              first(round(development_factors.cumulative_factor(measure='paid',
              age_months=paid_age_months) * earned_months / 12, 4),
              development_factors.cumulative_factor(measure='paid', age_months=paid_age_months))
      - name: ultimate_paid_loss
        description: Ultimate losses by the paid chain ladder.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Ultimate from paid
            format: amount
            formula: round(paid_loss * paid_development_factor, 0)
            total: sum(ultimate_paid_loss)
      - name: count_age_months
        description: The latest age of the count triangle.
        data_type: int
      - name: reported_count
        description: Reported claims on the latest diagonal.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Reported claims
            format: count
            formula: development_triangle.amount(measure='count', age_months=count_age_months)
            total: sum(reported_count)
      - name: count_development_factor
        description: >-
          The count triangle's factor to ultimate at the latest age, cut to any earned_months.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Count development
            format: factor
            formula: >-
              first(round(development_factors.cumulative_factor(measure='count',
              age_months=count_age_months) * earned_months / 12, 4),
              development_factors.cumulative_factor(measure='count', age_months=count_age_months))
      - name: ultimate_count
        description: Ultimate claims by the chain ladder.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Ultimate claims
            format: count
            formula: round(reported_count * count_development_factor, 0)
            total: sum(ultimate_count)
