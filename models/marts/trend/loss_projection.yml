models:
  - name: loss_projection
    description: >-
      Trends losses to the latest year, and on to the future average accident date. One row for each
      coverage and year.
    config:
      meta:
        title: Projection of losses
        position: 54
        projected: true
        rows: [period]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: loss_projection_key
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
      - name: past_years
        description: From the year's average accident date to the latest year's.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Years to the latest
            format: factor
            formula: round((largest(accident_month) - accident_month) / 12, 4)
            note: From the year's average accident date to the latest year's
      - name: future_years
        description: The years from the latest year's average accident date to the future one.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Years to the future
            format: factor
            formula: round((future_accident_month - largest(accident_month)) / 12, 4)
            note: From the latest year's average accident date to the future one
      - name: projection_factor
        description: >-
          The past trend over the past years, times the future trend over the future years. Or else that of
          yearly_trend.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Projection factor
            format: factor
            formula: >-
              provided(first(yearly_trend.projection_factor, round((1 + past_loss_trend) ** past_years * (1 +
              future_loss_trend) ** future_years, 4)), unchanged(policy_term_months) if year_basis ==
              'policy' and has(reform_date) else True)
      - name: exposure_trend_factor
        description: The exposure trend, over the past and the future years.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Exposure trend factor
            format: factor
            formula: round((1 + exposure_trend) ** (past_years + future_years), 4)
      - name: share_before_reform
        description: The share of the year that came before the reform.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Share before reform
            format: factor
            formula: >-
              round(min(max(reform_date - accident_month + first(input.premiums.earned_months, 12) /
              2, 0), first(input.premiums.earned_months, 12)) / first(input.premiums.earned_months,
              12), 4)
            note: The share of the year that came before the reform
      - name: product_adjustment_factor
        description: The level shift, for the share of the year that came before the reform.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Product adjustment
            format: factor
            formula: round(level_shift ** share_before_reform, 4)
      - name: accident_month
        description: The year's average accident date, in months since the year 0.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Accident month
            format: number
            formula: >-
              12 * (year - 1) + first(year_end_month, 12) + first(input.premiums.earned_months, 12)
              / 2 + (policy_term_months / 2 if year_basis == 'policy' else 0)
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
      - name: reform_date
        description: The date of the reform, in months since the year 0.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Reform month
            format: number
            formula: selection
            working: true
      - name: past_loss_trend
        description: The yearly trend in losses up to the latest year.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Past loss trend
            format: change2
            formula: trend_selection.past_loss_trend
            symbol: Past
      - name: future_loss_trend
        description: The yearly trend in losses after the latest year.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Future loss trend
            format: change2
            formula: trend_selection.future_loss_trend
            symbol: Future
      - name: exposure_trend
        description: The yearly growth of an exposure that inflates.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Exposure trend
            format: change2
            formula: trend_selection.exposure_trend
            symbol: ET
      - name: level_shift
        description: The level after the reform, over the level before it.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Level shift
            format: factor
            formula: trend_selection.level_shift
            symbol: Shift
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
