models:
  - name: premium_trend
    description: >-
      Trends premium to the average date on which the new rates will be written. One row for each
      coverage and year.
    config:
      meta:
        title: Premium trend
        position: 53
        rows: [period]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: premium_trend_key
          arguments: {key: [filing, scenario, segment, coverage, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: steps
        description: "The number of steps in which premium is trended: 1 or 2."
        data_type: int
      - name: average_premium
        description: The year's earned premium at present rates, for each exposure. Null in one step.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Average earned premium
            format: per_unit
            formula: trend_experience.average_premium
      - name: latest_average_premium
        description: The latest point of the series average_premium.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Latest average premium
            format: per_unit
            formula: >-
              sum(value, over=trend_data, any_period=True, where=series == 'average_premium' and
              first(is_latest, recency == 1))
      - name: current_trend_factor
        description: >-
          The first of two steps: the latest average premium over the year's. Null in one step.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Current trend factor
            format: factor
            formula: round(latest_average_premium / average_premium, 4)
      - name: current_exposure_factor
        description: >-
          In the first of two steps, the growth of exposure from the year's average written date to the
          latest point.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Exposure growth
            format: factor
            formula: >-
              round((1 + exposure_trend) ** ((from_month - (12 * (year - 1) + first(year_end_month, 12) +
              first(input.premiums.earned_months, 12) / 2 - (0 if year_basis == 'policy' else
              policy_term_months / 2))) / 12), 4)
            note: The exposure trend, from the year's average written date to the latest point
      - name: trend_years
        description: >-
          The years from the average written date, or in two steps from the latest point, to the future
          one.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Years of trend
            format: factor
            formula: round((future_written_month - from_month) / 12, 4)
            note: >-
              From the average written date, or in two steps from the latest point, to the average
              written date under the new rates
      - name: projected_trend_factor
        description: The premium trend, compounded over trend_years.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Projected trend factor
            format: factor
            formula: round((1 + premium_trend) ** trend_years, 4)
      - name: premium_trend_factor
        description: Brings premium at present rates to the future average premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Premium trend factor
            format: factor
            formula: >-
              round(first(current_trend_factor * current_exposure_factor, current_trend_factor, 1) *
              projected_trend_factor, 4)
      - name: from_month
        description: Where the trend starts, in months since the year 0.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: From month
            format: number
            formula: >-
              provided(sum(month, over=trend_data, any_period=True, where=series == 'average_premium' and
              first(is_latest, recency == 1)) if steps == 2 else
              12 * (year - 1) + first(year_end_month, 12) +
              first(input.premiums.earned_months, 12) / 2 - (0 if year_basis == 'policy' else
              policy_term_months / 2), unchanged(policy_term_months) if steps == 2 else True)
            working: true
      - name: future_written_month
        description: The average written date under the new rates, in months since the year 0.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Future written month
            format: number
            formula: >-
              first(months(input.filings.future_accident_date) - policy_term_months / 2,
              months(input.filings.effective_date) + rates_in_effect_months / 2)
            working: true
      - name: year_basis
        description: "The kind of year: `calendar` or `policy`."
        data_type: string
      - name: year_end_month
        description: The month in which the year ends.
        data_type: int
      - name: premium_trend
        description: The yearly trend in average premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Premium trend
            format: change2
            formula: selection
            total: same
            symbol: PT
      - name: exposure_trend
        description: The yearly growth of an exposure that inflates.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Exposure trend
            format: change2
            formula: trend_selection.exposure_trend
            symbol: ET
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
