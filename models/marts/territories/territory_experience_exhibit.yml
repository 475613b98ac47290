models:
  - name: territory_experience_exhibit
    description: >-
      The insurer's loss costs. One row for each territory and year, with totals on either and both.
    config:
      meta:
        title: Assembly of territorial experience
        table: territory_experience
        position: 80
        stands_alone: true
        rows: [territory, period]
        follows_rounding: true
        across_if_long: period
    data_tests:
      - onlevel.unique_key:
          name: territory_experience_key
          arguments: {key: [filing, scenario, segment, coverage, territory, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: territory, data_type: string, description: '{{ doc("onlevel_territory") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: earned_exposure
        description: Exposure earned.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Earned exposure
            format: exposure
            formula: first(input.territory_experience.earned_exposure, records(policy_transactions))
            total: sum(earned_exposure)
      - name: reported_loss
        description: Paid losses plus case reserves, after any cap on each claim.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Reported loss
            format: amount
            formula: first(input.territory_experience.reported_loss, records(claim_transactions))
            total: sum(reported_loss)
      - name: loss_development_factor
        description: Develops reported losses to ultimate.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss development
            format: factor
            formula: selection
      - name: product_adjustment_factor
        description: Brings losses to the present product, as after a reform.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Product adjustment
            format: factor
            formula: selection
            optional: true
      - name: loss_development_adjustment_factor
        description: Brings the development to the one that the half-years imply.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss development adjustment
            format: factor
            formula: selection
            optional: true
      - name: ultimate_loss
        description: >-
          Losses once all claims are settled, after the product and development adjustments. They are
          not trended.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Ultimate loss
            format: amount
            formula: >-
              round(reported_loss * loss_development_factor * product_adjustment_factor *
              loss_development_adjustment_factor, 0)
            total: sum(ultimate_loss)
      - name: loss_cost
        description: Ultimate loss for each exposure. Null without exposure.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Loss cost
            format: per_unit
            formula: round(ultimate_loss / earned_exposure, unit_places)
            total: same
      - name: reported_count
        description: Claims reported.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Reported claims
            format: count
            formula: first(input.territory_experience.reported_count, records(claim_transactions))
            total: sum(reported_count)
      - name: count_development_factor
        description: Develops reported claims to ultimate.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Count development
            format: factor
            formula: selection
      - name: ultimate_count
        description: Claims once all are reported.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Ultimate claims
            format: count
            formula: round(reported_count * count_development_factor, 0)
            total: sum(ultimate_count)
      - name: count_product_adjustment_factor
        description: Brings claims to the present product.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Count product adjustment
            format: factor
            formula: selection
            optional: true
      - name: count_development_adjustment_factor
        description: Brings the development to the one that the half-years imply.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Count development adjustment
            format: factor
            formula: selection
            optional: true
      - name: adjusted_ultimate_count
        description: >-
          Ultimate claims after the product and development adjustments. They set the credibility.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Adjusted ultimate claims
            format: count
            formula: >-
              round(ultimate_count * count_product_adjustment_factor *
              count_development_adjustment_factor, 0)
            total: sum(adjusted_ultimate_count)
      - name: unit_places
        description: '{{ doc("onlevel_unit_places") }}'
        data_type: int
        config: {meta: {formerly: 2}}
