models:
  - name: trend_fits
    description: Exponential fits by least squares. One row for each series and window.
    config:
      meta:
        title: Trend fits
        position: 50
        sheets: [series]
        rows: [fit]
    data_tests:
      - onlevel.unique_key:
          name: trend_fits_key
          arguments: {key: [filing, scenario, segment, coverage, series, fit]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: series
        description: >-
          What is measured, such as `frequency`, `severity`, `loss_cost` or `average_premium`.
        data_type: string
        config:
          meta:
            heading: Series
      - name: fit
        description: >-
          The fit's name: the number of latest points, and whether each season has its own level.
        data_type: string
        config:
          meta:
            heading: Latest points
      - name: points
        description: The number of latest points that are fitted.
        data_type: int
      - name: is_seasonal
        description: True where each season has its own level.
        data_type: boolean
      - name: is_chosen
        description: True for the fit that is indicated.
        data_type: boolean
      - name: annual_trend
        description: The fitted yearly change, to six places so that it ties to a print of fewer.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Annual trend
            format: change2
            formula: round(exp(12 * slope / 100) - 1, 6)
            note: By least squares on the logarithms of the latest points
      - name: standard_error
        description: >-
          The standard error of annual_trend: that of the yearly slope, times 1 + the trend.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Standard error
            format: percent2
            formula: round(exp(12 * slope / 100) * 12 * slope_error / 100, 6)
            note: That of the yearly slope of the logarithms, times 1 + the trend
      - name: lower_bound
        description: The lower end of the 95% interval of annual_trend.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: 95% from
            format: change2
            formula: >-
              round(exp(12 * (slope - t_value * slope_error) / 100) - 1, 6) if 12 * (slope - t_value *
              slope_error) < 700 else None
            note: The 95% interval of the trend, by Student's t on the logarithms
      - name: upper_bound
        description: The upper end of the 95% interval of annual_trend. Null past about a thousandfold a year.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: 95% to
            format: change2
            formula: >-
              round(exp(12 * (slope + t_value * slope_error) / 100) - 1, 6) if 12 * (slope + t_value *
              slope_error) < 700 else None
            note: The 95% interval of the trend, by Student's t on the logarithms
      - name: degrees_of_freedom
        description: >-
          The points, less one for the slope, one for each season's level, and one for any shift.
        data_type: int
      - name: level_shift
        description: The level after the reform, over the level before it.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Level shift
            format: factor
            formula: round(exp(shift / 100), 4)
            note: The level after the reform, over the level before it
      - name: r_squared
        description: The share of the variation in the logarithms that the fit explains.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: R²
            format: factor
            formula: >-
              first(round(1 - (log_log - slope * time_log - first(shift * reform_log, 0)) /
              total_variation, 4), 1)
            note: The share of the variation in the logarithms that the fit explains
      - name: slope
        description: The monthly change in 100 times the logarithm.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Slope
            format: number
            formula: round((time_log - first(shift * time_reform, 0)) / time_time, 8)
            working: true
      - name: shift
        description: The step at the reform, in 100 times the logarithm.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Shift
            format: number
            formula: >-
              round((reform_log * time_time - time_log * time_reform) / (reform_reform * time_time -
              time_reform * time_reform), 8)
            working: true
      - name: residual_variation
        description: The sum of the squares of the points' departures from the fit.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Residual variation
            format: number
            formula: >-
              max(round(log_log + slope * (slope * time_time - 2 * time_log) + first(shift * (shift *
              reform_reform + 2 * slope * time_reform - 2 * reform_log), 0), 6), 0)
            working: true
            note: A sum of squares
      - name: slope_error
        description: The standard error of the slope.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Error of the slope
            format: number
            formula: >-
              round(sqrt(residual_variation / degrees_of_freedom / (time_time - time_reform * time_reform
              / reform_reform if has(shift) else time_time)), 8)
            working: true
      - name: t_value
        description: >-
          The value that Student's t exceeds, up or down, one time in twenty, at the fit's degrees of
          freedom.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Student's t
            format: number
            formula: provided(round(t_inverse(0.05, degrees_of_freedom), 6), slope_error >= 0)
            working: true
      - name: time_time
        description: The covariation of time with time, within seasons.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Time by time
            format: number
            formula: >-
              covariation(time_months, time_months, over=trend_data, where=recency <= this.points,
              within=season if this.is_seasonal else 0)
            working: true
            note: A sum of squares
      - name: time_log
        description: The covariation of time with log, within seasons.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Time by log
            format: number
            formula: >-
              covariation(time_months, log_value, over=trend_data, where=recency <= this.points,
              within=season if this.is_seasonal else 0)
            working: true
            note: A sum of squares
      - name: log_log
        description: The covariation of log with log, within seasons.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Log by log
            format: number
            formula: >-
              covariation(log_value, log_value, over=trend_data, where=recency <= this.points,
              within=season if this.is_seasonal else 0)
            working: true
            note: A sum of squares
      - name: time_reform
        description: The covariation of time with reform, within seasons.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Time by reform
            format: number
            formula: >-
              covariation(time_months, reform_share, over=trend_data, where=recency <= this.points,
              within=season if this.is_seasonal else 0)
            working: true
            note: A sum of squares
      - name: reform_reform
        description: The covariation of reform with reform, within seasons.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Reform by reform
            format: number
            formula: >-
              covariation(reform_share, reform_share, over=trend_data, where=recency <= this.points,
              within=season if this.is_seasonal else 0)
            working: true
            note: A sum of squares
      - name: reform_log
        description: The covariation of reform with log, within seasons.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Reform by log
            format: number
            formula: >-
              covariation(reform_share, log_value, over=trend_data, where=recency <= this.points,
              within=season if this.is_seasonal else 0)
            working: true
            note: A sum of squares
      - name: total_variation
        description: The variation of the logarithms about their one mean.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Total variation
            format: number
            formula: >-
              covariation(log_value, log_value, over=trend_data, where=recency <= this.points)
            working: true
            note: A sum of squares
