models:
  - name: trend_data
    description: The points of each series, beside the chosen fit. One row for each point.
    config:
      meta:
        title: Trend data
        position: 49
        sheets: [series]
        rows: [period, part]
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: series
        description: What is measured.
        data_type: string
        config:
          meta:
            heading: Series
      - name: part
        description: The half or quarter, if any.
        data_type: string
        config:
          meta:
            heading: Part
      - name: season
        description: The same, or empty.
        data_type: string
      - name: supplied_series
        description: Its name in trend_points. Null for the experience's own.
        data_type: string
      - name: recency
        description: Its place among the points above zero, the latest first.
        data_type: int
      - name: fit
        description: The chosen fit.
        data_type: string
      - name: fitted_with
        description: The points that share its level in that fit. Null outside the window.
        data_type: string
      - name: span_months
        description: The months that it covers.
        data_type: int
      - name: end_month
        description: When they end, in months since the year 0.
        data_type: decimal(24, 6)
      - name: value
        description: The point.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Value
            format: number
            formula: >-
              input.trend_points.value(series=supplied_series) if has(supplied_series) else
              trend_experience.frequency if series == 'frequency' else trend_experience.severity if
              series == 'severity' else trend_experience.loss_cost if series == 'loss_cost' else
              trend_experience.average_premium
      - name: reform_share
        description: The share of the point's months that come after the reform.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Share after reform
            format: factor
            formula: round(min(max(end_month - reform_date, 0), span_months) / span_months, 4)
            note: The share of the point's months that come after the reform
      - name: fitted_value
        description: The chosen fit. Null outside its window.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Fitted
            format: number
            formula: >-
              round(exp((log_trend + average(log_value - log_trend, where=fitted_with ==
              this.fitted_with)) / 100), 4)
            note: The chosen exponential fit
      - name: month
        description: The middle of its months.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Month
            format: number
            formula: end_month - span_months / 2
            working: true
      - name: time_months
        description: The same, from the latest point.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Months from latest
            format: number
            formula: month - largest(month)
            working: true
      - name: log_value
        description: 100 times its natural logarithm.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: 100 ln
            format: number
            formula: round(100 * ln(value), 6)
            working: true
      - name: log_trend
        description: The fitted trend and shift, in those units.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Fitted trend
            format: number
            formula: trend_fits.slope * time_months + first(trend_fits.shift * reform_share, 0)
            working: true
      - name: reform_date
        description: The reform, in months since the year 0.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Reform month
            format: number
            formula: selection
            working: true
