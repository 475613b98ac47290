models:
  - name: trend_selection
    description: The fitted trends and those that apply. One row for each coverage that has any.
    config:
      meta:
        title: Selection of trends
        position: 51
        rows: [coverage]
        texts: [remark]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: trend_selection_key
          arguments: {key: [filing, scenario, segment, coverage]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: loss_cost_fit
        description: The chosen fit of loss_cost.
        data_type: string
      - name: frequency_fit
        description: The chosen fit of frequency.
        data_type: string
      - name: severity_fit
        description: The chosen fit of severity.
        data_type: string
      - name: average_premium_fit
        description: The chosen fit of average_premium.
        data_type: string
      - name: trends_premium
        description: True where the fitted premium trend is indicated.
        data_type: boolean
      - name: running_year
        description: The year whose yearly_loss_trend runs on as the future trend, if one does.
        data_type: int
      - name: uses_loss_trend
        description: False where the rates by year leave no year to loss_trend and past_loss_trend.
        data_type: boolean
        config: {meta: {formerly: true}}
      - name: exposure_trend
        description: The yearly growth of an exposure that inflates.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Exposure trend
            format: change2
            formula: selection
      - name: fitted_loss_trend
        description: >-
          The yearly trend of the chosen fit of loss cost, else of frequency and severity together.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Fitted loss trend
            format: change2
            formula: >-
              first(round(trend_fits.annual_trend(series='loss_cost', fit=loss_cost_fit), 4), round((1 +
              trend_fits.annual_trend(series='frequency', fit=frequency_fit)) * (1 +
              trend_fits.annual_trend(series='severity', fit=severity_fit)), 4) - 1)
            note: The chosen fit of loss cost, else of frequency and severity together
      - name: grown_loss_trend
        description: The fitted loss trend, compounded with the exposure trend. Null without one.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss, with exposure trend
            format: change2
            formula: round((1 + fitted_loss_trend) * (1 + exposure_trend), 4) - 1
      - name: loss_lower_bound
        description: >-
          The lower end of the 95% interval of the chosen fit of loss cost, with any exposure trend.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss, 95% from
            format: change2
            formula: >-
              round((1 + trend_fits.lower_bound(series='loss_cost', fit=loss_cost_fit)) * (1 +
              first(exposure_trend, 0)), 4) - 1
            note: The 95% interval of the chosen fit of loss cost, with any exposure trend
      - name: loss_upper_bound
        description: >-
          The upper end of the 95% interval of the chosen fit of loss cost, with any exposure trend.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss, 95% to
            format: change2
            formula: >-
              round((1 + trend_fits.upper_bound(series='loss_cost', fit=loss_cost_fit)) * (1 +
              first(exposure_trend, 0)), 4) - 1
            note: The 95% interval of the chosen fit of loss cost, with any exposure trend
      - name: level_shift
        description: The fitted level of losses after the reform, over the level before it.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Level shift
            format: factor
            formula: >-
              first(trend_fits.level_shift(series='loss_cost', fit=loss_cost_fit),
              round(trend_fits.level_shift(series='frequency', fit=frequency_fit) *
              trend_fits.level_shift(series='severity', fit=severity_fit), 4))
            note: That fit's shift at the reform
      - name: loss_trend
        description: >-
          The yearly trend in losses: selected, else fitted. The past and future trends may each replace
          it.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Selected loss trend
            format: change2
            formula: first(selection, fitted_loss_trend)
            shown_if: uses_loss_trend
      - name: past_loss_trend
        description: The yearly trend in losses up to the latest year.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Past loss trend
            format: change2
            formula: first(selection, loss_trend)
            shown_if: uses_loss_trend
      - name: future_loss_trend
        description: The yearly trend in losses after the latest year.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Future loss trend
            format: change2
            formula: >-
              first(selection, yearly_trend.yearly_loss_trend(period=running_year) if has(running_year) else
              loss_trend)
      - name: fitted_premium_trend
        description: The yearly trend of the chosen fit of average premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Fitted premium trend
            format: change2
            formula: round(trend_fits.annual_trend(series='average_premium', fit=average_premium_fit), 4)
      - name: grown_premium_trend
        description: >-
          The exposure trend, compounded with the fitted premium trend where that is indicated. Null
          without an exposure trend.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Indicated premium trend
            format: change2
            formula: >-
              round((1 + (first(fitted_premium_trend, 0) if trends_premium else 0)) * (1 +
              exposure_trend), 4) - 1
            note: >-
              The exposure trend. The fit is compounded with it only where points of average premium or
              the steps of premium trend are given
      - name: premium_lower_bound
        description: >-
          The lower end of the 95% interval of the chosen fit of average premium, with any exposure trend.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Premium, 95% from
            format: change2
            formula: >-
              round((1 + trend_fits.lower_bound(series='average_premium', fit=average_premium_fit)) * (1 +
              first(exposure_trend, 0)), 4) - 1
            note: The 95% interval of the chosen fit of average premium, with any exposure trend
      - name: premium_upper_bound
        description: >-
          The upper end of the 95% interval of the chosen fit of average premium, with any exposure trend.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Premium, 95% to
            format: change2
            formula: >-
              round((1 + trend_fits.upper_bound(series='average_premium', fit=average_premium_fit)) * (1 +
              first(exposure_trend, 0)), 4) - 1
            note: The 95% interval of the chosen fit of average premium, with any exposure trend
      - name: premium_trend
        description: >-
          The yearly trend in average premium that applies, if premium is trended.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Selected premium trend
            format: change2
            formula: first(selection, fitted_premium_trend)
      - name: remark
        description: Which selected trends lie outside the 95% interval of the chosen fit.
        data_type: string
        config:
          meta:
            heading: Against the fit
