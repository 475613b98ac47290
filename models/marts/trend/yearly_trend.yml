models:
  - name: yearly_trend
    description: >-
      Chains the loss trends of the years, where any has a rate of its own. One row for each coverage, and
      each year from the first of the experience to the future accident date.
    config:
      meta:
        title: Loss trend by year
        position: 52
        projected: true
        rows: [period]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: yearly_trend_key
          arguments: {key: [filing, scenario, segment, coverage, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: year_basis
        description: "The kind of year: `calendar` or `policy`."
        data_type: string
      - name: year_end_month
        description: The month in which the year ends.
        data_type: int
      - name: is_past
        description: True before the latest year of the experience.
        data_type: boolean
      - name: next_year
        description: The year of the next row. Null in the last, which runs to the future accident date.
        data_type: int
      - name: last_rated_year
        description: The last year that has a rate of its own.
        data_type: int
      - name: takes_last_rate
        description: True in a past year through which the last rate runs on.
        data_type: boolean
      - name: yearly_loss_trend
        description: >-
          The loss trend from the middle of this year to the middle of the next. The last one runs on,
          unless future_loss_trend is given.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: The year's rate
            format: change2
            formula: selection
      - name: applied_trend
        description: >-
          The year's own rate, else the past or future loss trend, or the last rate where that runs on.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss trend
            format: change2
            formula: >-
              first(yearly_loss_trend, yearly_trend.yearly_loss_trend(period=last_rated_year) if
              takes_last_rate else trend_selection.past_loss_trend if is_past else
              trend_selection.future_loss_trend)
            note: The year's own rate, else the past or future trend, or the last rate where that runs on
      - name: trend_years
        description: From the year's average accident date to the next year's, or to the future one.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Years of trend
            format: factor
            formula: >-
              provided(round(((yearly_trend.from_month(period=next_year) if has(next_year) else
              future_accident_month) - from_month) / 12, 4), unchanged(future_accident_month,
              policy_term_months))
            note: >-
              From the year's average accident date to the next year's, or in the last row to the future
              one
      - name: projection_factor
        description: The trends of this year and every later one, compounded.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Projection factor
            format: factor
            formula: >-
              round(product((1 + applied_trend) ** trend_years, where=year >= this.year), 4) if
              count(year, where=year >= this.year) == count(applied_trend, where=year >= this.year) else
              None
            note: The trends of this year and every later one, each compounded over its years
      - name: from_month
        description: The year's average accident date, in months since the year 0.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Accident month
            format: number
            formula: >-
              12 * (year - 1) + first(year_end_month, 12) + first(input.premiums.earned_months, 12) / 2 +
              (policy_term_months / 2 if year_basis == 'policy' else 0)
            working: true
      - name: future_accident_month
        description: The average accident date under the new rates, in months since the year 0.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Future accident month
            format: number
            formula: >-
              first(months(input.filings.future_accident_date), months(input.filings.effective_date)
              + (rates_in_effect_months + policy_term_months) / 2)
            working: true
      - name: policy_term_months
        description: The months that a policy runs.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Policy term in months
            format: number
            formula: selection
            total: same
            symbol: Term
      - name: rates_in_effect_months
        description: The months for which the new rates will be written.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Months in effect
            format: number
            formula: selection
            total: same
            symbol: Hold
