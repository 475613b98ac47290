models:
  - name: trend_data
    description: The points of each series, beside the chosen fit. One row for each point.
    config:
      meta:
        title: Trend data
        position: 49
        sheets: [series]
        rows: [period, part]
    data_tests:
      - onlevel.unique_key:
          name: trend_data_key
          arguments: {key: [filing, scenario, segment, coverage, series, period, part]}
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
        description: >-
          What is measured, such as `frequency`, `severity`, `loss_cost` or `average_premium`.
        data_type: string
        config:
          meta:
            heading: Series
      - name: part
        description: The half or quarter of the year. Null for a whole year.
        data_type: string
        config:
          meta:
            heading: Part
      - name: season
        description: The half or quarter of the year. Empty for a whole year.
        data_type: string
      - name: supplied_series
        description: >-
          The series' name in the input trend_points. Null for one that is made from the experience.
        data_type: string
      - name: recency
        description: The point's place among those above zero and not left out, from 1 for the latest.
        data_type: int
      - name: is_latest
        description: True for the latest point above zero, even if it is left out of the fits.
        data_type: boolean
      - name: fit
        description: The name of the chosen fit, as in trend_fits.
        data_type: string
      - name: fitted_with
        description: >-
          The points that share this one's level in the chosen fit: its season, or `all`. Null outside
          the window.
        data_type: string
      - name: span_months
        description: The months that the point covers.
        data_type: int
      - name: end_month
        description: When the point's months end, in months since the year 0.
        data_type: decimal(24, 6)
      - name: value
        description: The observed value of the series.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Value
            format: per_unit
            formula: >-
              input.trend_points.value(series=supplied_series) if has(supplied_series) else
              trend_experience.frequency if series == 'frequency' else trend_experience.severity if
              series == 'severity' else trend_experience.loss_cost if series == 'loss_cost' else
              trend_experience.average_premium
      - name: trend_point_excluded
        description: 1 leaves the year's points out of the trend fits.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Left out of the fits
            format: number
            formula: selection
      - name: reform_share
        description: The share of the point's months that come after the reform.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Share after reform
            format: factor
            formula: >-
              provided(round(min(max(end_month - reform_date, 0), span_months) / span_months, 4),
              has(time_months))
            note: The share of the point's months that come after the reform
      - name: fitted_value
        description: The value on the chosen fit. Null outside its window.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Fitted
            format: per_unit
            formula: >-
              provided(round(exp((log_trend + average(log_value - log_trend, where=fitted_with ==
              this.fitted_with)) / 100), fitted_places), same_size(largest(value), 0.1))
            note: The chosen exponential fit
      - name: month
        description: The middle of the point's months, in months since the year 0.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Month
            format: number
            formula: end_month - span_months / 2
            working: true
      - name: time_months
        description: "The months from the latest point to this one: 0 or less."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Months from latest
            format: number
            formula: >-
              provided(month - largest(month), smallest(value, where=has(log_value)) > 0,
              count(log_value), count(severity, over=trend_experience,
              any_period=True) if series == 'severity' else True)
            working: true
      - name: log_value
        description: 100 times the natural logarithm of the value.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: 100 ln
            format: number
            formula: >-
              provided(round(100 * ln(value), 6), count(log_value), count(severity, over=trend_experience,
              any_period=True) if series == 'severity' else True)
            working: true
      - name: log_trend
        description: The fitted trend and shift, in the units of log_value.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Fitted trend
            format: number
            formula: trend_fits.slope * time_months + first(trend_fits.shift * reform_share, 0)
            working: true
      - name: reform_date
        description: The date of the reform, in months since the year 0.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Reform month
            format: number
            formula: selection
            working: true
      - name: fitted_places
        description: The places of fitted_value. They are 4, or more where the figures are very small.
        data_type: int
        config: {meta: {formerly: 4}}
