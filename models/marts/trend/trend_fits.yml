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
