models:
  - name: tail_fit
    description: >-
      A curve through the selected links, carried on past the triangle. One row for each measure and
      link, and the total, which has the tail.
    config:
      meta:
        title: Fitted tail
        position: 43
        sheets: [measure]
        rows: [link_age]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: tail_fit_key
          arguments: {key: [filing, scenario, segment, coverage, measure, link_age]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: measure
        description: "What is developed: `loss` (reported), `paid` or `count`."
        data_type: string
        config:
          meta:
            heading: Measure
      - name: link_age
        description: The age at which the link starts, or `total`.
        data_type: string
        config:
          meta:
            heading: Age (months)
      - name: age_months
        description: The age at which the link starts, in months. Null in the total.
        data_type: int
      - name: tail_method
        description: "The curve: `exponential` or `inverse_power`."
        data_type: string
      - name: link_period
        description: The link's place in the triangle, from 1.
        data_type: int
      - name: last_period
        description: In the total, the place of the triangle's last link. Elsewhere, link_period.
        data_type: int
      - name: link_ratio
        description: The link that applies.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Selected link
            format: factor
            formula: development_factors.link_ratio
      - name: is_excluded
        description: 1 leaves the link out of the fit.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Left out of the fit
            format: number
            formula: selection
            selects: "{measure}_tail_point_excluded"
      - name: curve_time
        description: >-
          The period, or for the inverse power curve its logarithm. Null for a link that is left
          out.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Period, or its logarithm
            format: number
            formula: >-
              provided(round((link_period if tail_method == 'exponential' else ln(link_period)), 6),
              has(log_growth))
            note: The period for exponential decay, and its logarithm for the inverse power curve
      - name: log_growth
        description: >-
          The logarithm of the link less 1. Null for a link at or below 1, left out, or outside the
          chosen ages.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: ln(link - 1)
            format: number
            formula: round(ln(link_ratio - 1), 6)
      - name: fitted_link
        description: The link on the curve.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Fitted link
            format: factor
            formula: >-
              round(1 + exp(intercept + slope * (link_period if tail_method == 'exponential' else
              ln(link_period))), 4)
      - name: tail_factor
        description: The product of the next 100 links on the curve. Null if it does not decay.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Fitted tail
            format: factor
            total: >-
              provided(round(product(1 + exp(intercept + slope * (k if tail_method == 'exponential' else
              ln(k))), k=range(last_period + 1, last_period + 101)), 4), slope < 0)
            note: The product of the next 100 links on the curve
      - name: slope
        description: The slope of log_growth against curve_time, by least squares.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Slope
            format: number
            formula: total.slope
            total: >-
              round(covariation(curve_time, log_growth, where=has(log_growth)) /
              covariation(curve_time, curve_time, where=has(log_growth)), 6)
            symbol: b
      - name: intercept
        description: The intercept of log_growth against curve_time, by least squares.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Intercept
            format: number
            formula: total.intercept
            total: round((sum(log_growth) - slope * sum(curve_time)) / count(log_growth), 6)
            symbol: a
