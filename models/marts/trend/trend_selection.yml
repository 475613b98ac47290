models:
  - name: trend_selection
    description: The fitted trends and those that apply. One row for each coverage that has any.
    config:
      meta:
        title: Selection of trends
        position: 51
        rows: [coverage]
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
      - name: past_loss_trend
        description: The yearly trend in losses up to the latest year.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Past loss trend
            format: change2
            formula: first(selection, loss_trend)
      - name: future_loss_trend
        description: The yearly trend in losses after the latest year.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Future loss trend
            format: change2
            formula: first(selection, loss_trend)
      - name: fitted_premium_trend
        description: The yearly trend of the chosen fit of average premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Fitted premium trend
            format: change2
            formula: round(trend_fits.annual_trend(series='average_premium', fit=average_premium_fit), 4)
      - name: premium_trend
        description: >-
          The yearly trend in average premium that applies. Null where premium is not trended.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Selected premium trend
            format: change2
            formula: first(selection, fitted_premium_trend)
