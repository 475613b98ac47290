models:
  - name: cape_cod
    description: >-
      Expected loss ratios from the experience itself. One row for each coverage and year, and the
      total, which has the prior.
    config:
      meta:
        title: Cape Cod and prior loss ratios
        position: 24
        rows: [period]
        shown_if: is_blended
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: cape_cod_key
          arguments: {key: [filing, scenario, segment, coverage, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: is_blended
        description: >-
          True where the indication takes its ultimates from ultimate_selection. Elsewhere the row
          is for comparison, and is not printed.
        data_type: boolean
      - name: prior_method
        description: Which ratio is the prior.
        data_type: string
      - name: is_reported_counted
        description: True where the year is in the reported total.
        data_type: boolean
      - name: is_paid_counted
        description: True where the year is in the paid total.
        data_type: boolean
      - name: projected_premium
        description: Premium at present rates, trended.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Projected premium
            format: amount
            formula: rate_level.projected_premium
            total: sum(projected_premium)
      - name: earned_exposure
        description: Exposure earned, where the pure premium method has no premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Earned exposure
            format: exposure
            formula: rate_level.earned_exposure
            total: sum(earned_exposure)
      - name: projected_exposure
        description: >-
          That exposure with its trend, where it has one. The pure premiums are then for each unit of
          this.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Projected exposure
            format: exposure
            formula: rate_level.projected_exposure
            total: sum(projected_exposure)
      - name: loss_trend_factor
        description: The projection factor, with any product adjustment.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss trend
            format: factor
            formula: round(rate_level.projection_factor * rate_level.product_adjustment_factor, 6)
      - name: trended_reported_loss
        description: Reported losses at future costs. The total has only the years that are counted.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Trended reported loss
            format: amount
            formula: round(ultimate_selection.reported_loss * loss_trend_factor, 0)
            total: sum(trended_reported_loss, where=is_reported_counted)
      - name: reported_used_premium
        description: >-
          Projected premium over the reported factor to ultimate. The total has only the years that are
          counted.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Used-up premium, reported
            format: amount
            formula: round(projected_premium / ultimate_selection.loss_development_factor, 0)
            total: sum(reported_used_premium, where=is_reported_counted)
      - name: reported_ratio
        description: >-
          Trended reported losses over the premium that they have used up. In the total, the Cape Cod
          ratio.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Reported ratio
            format: percent2
            formula: round(trended_reported_loss / reported_used_premium, 6)
            total: same
      - name: reported_used_exposure
        description: >-
          Exposure over the reported factor to ultimate, where there is no premium. The total has only
          the years that are counted.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Used-up exposure, reported
            format: exposure
            formula: >-
              round(first(projected_exposure, earned_exposure) / ultimate_selection.loss_development_factor, 6)
            total: sum(reported_used_exposure, where=is_reported_counted)
      - name: reported_pure_premium
        description: >-
          Trended reported losses over the exposure that they have used up. In the total, the Cape Cod
          pure premium.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Reported pure premium
            format: per_unit
            formula: round(trended_reported_loss / reported_used_exposure, unit_places)
            total: same
      - name: trended_paid_loss
        description: Paid losses at future costs. The total has only the years that are counted.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Trended paid loss
            format: amount
            formula: round(ultimate_selection.paid_loss * loss_trend_factor, 0)
            total: sum(trended_paid_loss, where=is_paid_counted)
      - name: paid_used_premium
        description: >-
          Projected premium over the paid factor to ultimate. The total has only the years that are
          counted.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Used-up premium, paid
            format: amount
            formula: round(projected_premium / ultimate_selection.paid_development_factor, 0)
            total: sum(paid_used_premium, where=is_paid_counted)
      - name: paid_ratio
        description: >-
          Trended paid losses over the premium that they have used up. In the total, the Cape Cod ratio.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Paid ratio
            format: percent2
            formula: round(trended_paid_loss / paid_used_premium, 6)
            total: same
      - name: paid_used_exposure
        description: >-
          Exposure over the paid factor to ultimate, where there is no premium. The total has only the
          years that are counted.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Used-up exposure, paid
            format: exposure
            formula: >-
              round(first(projected_exposure, earned_exposure) / ultimate_selection.paid_development_factor, 6)
            total: sum(paid_used_exposure, where=is_paid_counted)
      - name: paid_pure_premium
        description: >-
          Trended paid losses over the exposure that they have used up. In the total, the Cape Cod
          pure premium.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Paid pure premium
            format: per_unit
            formula: round(trended_paid_loss / paid_used_exposure, unit_places)
            total: same
      - name: cape_cod_year_excluded
        description: 1 leaves the year out of the Cape Cod ratios.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Left out of the total
            format: number
            formula: selection
      - name: mean_year_excluded
        description: 1 leaves the year out of the mean ratio.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Left out of the mean
            format: number
            formula: selection
      - name: restating_factor
        description: Brings a ratio at future costs and present rates back to the year's own.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Restating factor
            format: factor
            formula: round(projected_premium / (rate_level.earned_premium * loss_trend_factor), 6)
      - name: mean_ratio
        description: The simple mean of the yearly paid and reported ratios.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Mean of the ratios
            format: percent2
            total: >-
              round((first(sum(reported_ratio, where=first(mean_year_excluded, 0) == 0), 0) +
              first(sum(paid_ratio, where=first(mean_year_excluded, 0) == 0), 0)) /
              (first(count(reported_ratio, where=first(mean_year_excluded, 0) == 0), 0) +
              first(count(paid_ratio, where=first(mean_year_excluded, 0) == 0), 0)), 6)
            symbol: M
      - name: prior_loss_ratio
        description: The ratio that prior_method chooses, at future costs and present rates.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Prior
            format: percent2
            total: >-
              reported_ratio if prior_method == 'reported_cape_cod' else paid_ratio if prior_method
              == 'paid_cape_cod' else mean_ratio
            symbol: Prior
      - name: prior_pure_premium
        description: >-
          The pure premium that prior_method chooses, at future costs, where there is no premium.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Prior pure premium
            format: per_unit
            total: reported_pure_premium if prior_method == 'reported_cape_cod' else paid_pure_premium
            symbol: PP
      - name: unit_places
        description: '{{ doc("onlevel_unit_places") }}'
        data_type: int
        config: {meta: {formerly: 2}}
