models:
  - name: trend_experience
    description: >-
      The filing's own experience for each exposure, as points to fit. One row for each year that
      has exposure.
    config:
      meta:
        title: Experience for trend
        position: 48
        rows: [period]
        follows_rounding: true
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: is_product_adjusted
        description: False with a reform date, whose effect the fit measures.
        data_type: boolean
      - name: year_basis
        description: "`calendar` or `policy`."
        data_type: string
      - name: is_premium_only
        description: True where premium is trended without an indication.
        data_type: boolean
      - name: earned_exposure
        description: Exposure earned.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Earned exposure
            format: exposure
            formula: first(input.premiums.earned_exposure, premium_earning.earned_exposure)
      - name: on_level_factor
        description: Brings earned premium to present rates.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: On-level factor
            format: factor
            formula: selection
            shown_if: is_premium_only
      - name: premium_adjustment_factor
        description: Any other adjustment to premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Premium adjustment
            format: factor
            formula: selection
            shown_if: is_premium_only
            optional: true
      - name: on_level_earned_premium
        description: Earned premium at present rates.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: On-level earned premium
            format: amount
            formula: >-
              first(rate_level.on_level_earned_premium, round(first(input.premiums.earned_premium,
              premium_earning.earned_premium) * on_level_factor * premium_adjustment_factor, 0))
      - name: ultimate_loss
        description: Reported losses times the development factor.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Ultimate loss
            format: amount
            formula: >-
              round(first(rate_level.reported_loss * rate_level.loss_development_factor,
              ultimate_selection.paid_loss * ultimate_selection.paid_development_factor) *
              (rate_level.product_adjustment_factor if is_product_adjusted else 1), 0)
      - name: ultimate_count
        description: Claims once all are reported.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Ultimate claims
            format: count
            formula: rate_level.ultimate_count
      - name: frequency
        description: Claims for each exposure.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Frequency
            format: factor
            formula: round(ultimate_count / earned_exposure, 6)
      - name: severity
        description: Loss for each claim.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Severity
            format: cents
            formula: round(ultimate_loss / ultimate_count, 2)
      - name: loss_cost
        description: Loss for each exposure.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Loss cost
            format: cents
            formula: round(ultimate_loss / earned_exposure, 2)
      - name: average_premium
        description: Premium for each exposure.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Average premium
            format: cents
            formula: round(on_level_earned_premium / earned_exposure, 2)
