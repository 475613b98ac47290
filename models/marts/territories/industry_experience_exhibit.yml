models:
  - name: industry_experience_exhibit
    description: >-
      The industry's loss costs. One row for each territory and year, with totals on either and both.
    config:
      meta:
        title: Assembly of industry territorial experience
        table: industry_experience
        position: 90
        stands_alone: true
        rows: [territory, period]
        follows_rounding: true
        across_if_long: period
    data_tests:
      - onlevel.unique_key:
          name: industry_experience_key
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
        description: The industry's earned exposure.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Earned exposure
            format: exposure
            formula: input.industry_experience.earned_exposure
            total: sum(earned_exposure)
      - name: ultimate_loss
        description: The industry's ultimate losses.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Ultimate loss
            format: amount
            formula: input.industry_experience.ultimate_loss
            total: sum(ultimate_loss)
      - name: levy_removal_factor
        description: Takes a levy out of the losses.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Levy removal
            format: factor
            formula: selection
            optional: true
      - name: product_adjustment_factor
        description: Brings losses to the present product, as after a reform.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Product adjustment
            format: factor
            formula: selection
            optional: true
      - name: industry_loss_development_factor
        description: Any further development of the industry's losses.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss development
            format: factor
            formula: selection
            optional: true
      - name: net_loss
        description: Ultimate losses after the levy, product and development factors. Carried unrounded.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Net loss
            format: cents
            formula: >-
              ultimate_loss * levy_removal_factor * product_adjustment_factor *
              industry_loss_development_factor
            total: sum(net_loss)
            working: true
      - name: loss_cost
        description: Net loss for each exposure. Null without exposure.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Loss cost
            format: per_unit
            formula: round(net_loss / earned_exposure, unit_places)
            total: same
      - name: industry_distribution_factor
        description: Brings the industry's mix of risks to the insurer's.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Distribution factor
            format: factor
            formula: selection
      - name: adjusted_net_loss
        description: Net loss at the insurer's mix of risks. Carried unrounded.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Adjusted net loss
            format: cents
            formula: net_loss * industry_distribution_factor
            total: sum(adjusted_net_loss)
            working: true
      - name: adjusted_loss_cost
        description: The loss cost at the insurer's mix of risks, from the unrounded losses.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Adjusted loss cost
            format: per_unit
            formula: round(adjusted_net_loss / earned_exposure, unit_places)
            total: same
      - name: ultimate_count
        description: The industry's ultimate claims.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Ultimate claims
            format: count
            formula: input.industry_experience.ultimate_count
            total: sum(ultimate_count)
      - name: count_levy_removal_factor
        description: Takes claims for the levy out.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Count levy removal
            format: factor
            formula: selection
            optional: true
      - name: count_product_adjustment_factor
        description: Brings claims to the present product.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Count product adjustment
            format: factor
            formula: selection
            optional: true
      - name: industry_count_development_factor
        description: Any further development of the industry's claims.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Count development
            format: factor
            formula: selection
            optional: true
      - name: adjusted_ultimate_count
        description: Ultimate claims after the three count factors. They set the industry's credibility.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Adjusted ultimate claims
            format: count
            formula: >-
              round(ultimate_count * count_levy_removal_factor * count_product_adjustment_factor *
              industry_count_development_factor, 0)
            total: sum(adjusted_ultimate_count)
      - name: unit_places
        description: '{{ doc("onlevel_unit_places") }}'
        data_type: int
        config: {meta: {formerly: 2}}
