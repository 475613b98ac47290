models:
  - name: trend_experience
    description: >-
      The filing's own experience for each exposure, as points to fit. One row for each year that
      has exposure.
    config:
      meta:
        title: Experience for trend
        position: 48
        steps:
          keeps_places: >-
            same_size(first(max(sum(on_level_earned_premium), sum(ultimate_loss)), sum(ultimate_loss),
            sum(on_level_earned_premium)) / sum(earned_exposure), 10)
        rows: [period]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: trend_experience_key
          arguments: {key: [filing, scenario, segment, coverage, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: is_product_adjusted
        description: >-
          True where ultimate_loss has the product adjustment. False with a reform date, whose effect
          the fit measures.
        data_type: boolean
      - name: year_basis
        description: "The kind of year: `calendar` or `policy`."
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
            formula: first(input.premiums.earned_exposure, premium_earning.earned_exposure, policy_row_totals.earned_exposure)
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
        description: Adjusts premium for anything but rate changes and trend.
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
              premium_earning.earned_premium, policy_row_totals.earned_premium) * on_level_factor *
              premium_adjustment_factor, 0))
      - name: ultimate_loss
        description: >-
          Reported losses, or else paid, times their development factor and any product adjustment. It
          uses no other method.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Ultimate loss
            format: amount
            notes_if:
              capped: Each claim is capped{at_cap}, with no load for the excess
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
        description: Ultimate claims for each exposure.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Frequency
            format: per_unit
            formula: >-
              provided(round(ultimate_count / earned_exposure, frequency_places),
              same_size(largest(ultimate_count / earned_exposure), 0.001))
      - name: severity
        description: Ultimate loss for each claim.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Severity
            format: cents
            formula: provided(round(ultimate_loss / ultimate_count, 2), earned_exposure > 0)
      - name: loss_cost
        description: Ultimate loss for each exposure.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Loss cost
            format: per_unit
            formula: provided(round(ultimate_loss / earned_exposure, unit_places), keeps_places)
      - name: average_premium
        description: Earned premium at present rates, for each exposure.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Average premium
            format: per_unit
            formula: >-
              provided(round(on_level_earned_premium / earned_exposure, unit_places), keeps_places)
      - name: unit_places
        description: '{{ doc("onlevel_unit_places") }}'
        data_type: int
        config: {meta: {formerly: 2}}
      - name: frequency_places
        description: The places of frequency. They are 6, or more where the figures are very small.
        data_type: int
        config: {meta: {formerly: 6}}
