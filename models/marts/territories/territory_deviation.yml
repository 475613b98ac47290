models:
  - name: territory_deviation
    description: >-
      How far each territory's rate should move against the rest. One row for each territory, and
      the total.
    config:
      meta:
        title: Derivation of indicated territorial deviations
        position: 100
        stands_alone: true
        rows: [territory]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: territory_deviation_key
          arguments: {key: [filing, scenario, segment, coverage, territory]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: territory, data_type: string, description: '{{ doc("onlevel_territory") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: written_exposure
        description: The latest year's written exposure.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Written exposure
            format: exposure
            formula: input.territory_rates.written_exposure
            total: sum(written_exposure)
      - name: base_premium
        description: The present base premium.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Base premium
            format: per_unit
            formula: input.territory_rates.base_premium
      - name: average_differential
        description: The mean of the other rating factors.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Average differential
            format: factor
            formula: input.territory_rates.average_differential
      - name: average_premium
        description: The present average premium. The total is the mean over written exposure.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Average premium
            format: per_unit
            formula: round(base_premium * average_differential, unit_places)
            total: >-
              provided(round(mean(average_premium, written_exposure), unit_places),
              same_size(average(average_premium), 10))
      - name: premium_relativity
        description: "The present relativity: the territory's average premium over the total's."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Premium relativity
            format: factor
            formula: round(average_premium / max(total.average_premium, 0), 4)
            total: same
      - name: loss_cost
        description: >-
          The insurer's loss cost over all years. Null without exposure. The total is the mean over
          written exposure.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Loss cost
            format: per_unit
            formula: territory_experience.loss_cost
            total: round(mean(loss_cost, written_exposure), unit_places)
      - name: loss_cost_relativity
        description: The relativity that the insurer's experience indicates.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss cost relativity
            format: factor
            formula: round(loss_cost / max(total.loss_cost, 0), 4)
            total: same
      - name: credibility
        description: The weight of the insurer's experience.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Credibility
            format: factor
            formula: >-
              round(min(1, sqrt(max(claims, 0) / territory_credibility_standard)), 4) if
              has(loss_cost_relativity) else 0
      - name: industry_loss_cost
        description: >-
          The industry's adjusted loss cost over all years. Null without data. The total is the mean
          over written exposure.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Industry loss cost
            format: per_unit
            formula: industry_experience.adjusted_loss_cost
            total: round(mean(industry_loss_cost, written_exposure), unit_places)
      - name: industry_relativity
        description: The relativity that the industry's experience indicates.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Industry relativity
            format: factor
            formula: round(industry_loss_cost / max(total.industry_loss_cost, 0), 4)
            total: same
      - name: industry_credibility
        description: The most weight that the industry's experience can take.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Industry credibility
            format: factor
            formula: >-
              round(min(1, sqrt(max(industry_claims, 0) / territory_credibility_standard)), 4) if
              has(industry_relativity) else 0
      - name: combined_relativity
        description: >-
          The blend of own experience, the industry's and the present relativity, rebalanced to average
          1.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Combined relativity
            format: factor
            formula: round(blended_relativity / total.mean_blend, 4)
            total: "1"
            note: >-
              Z × own relativity + W × industry relativity + (1 − Z − W) × premium relativity, over
              its mean. Z is the credibility, and W the lesser of the industry credibility and 1 − Z
      - name: indicated_deviation
        description: The indicated change in the territory's relativity, as a fraction.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Indicated deviation
            format: change2
            formula: round(combined_relativity / premium_relativity - 1, 4)
            total: same
      - name: latest_industry_loss_cost
        description: >-
          The industry's adjusted loss cost in its latest year, for comparison. The total is the
          mean over written exposure.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Latest industry loss cost
            format: per_unit
            formula: industry_experience.adjusted_loss_cost(period=latest)
            total: round(mean(latest_industry_loss_cost, written_exposure), unit_places)
      - name: claims
        description: The insurer's adjusted ultimate claims over all years.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Claims
            format: count
            formula: territory_experience.adjusted_ultimate_count
            working: true
      - name: industry_claims
        description: The industry's adjusted ultimate claims over all years.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Industry claims
            format: count
            formula: industry_experience.adjusted_ultimate_count
            working: true
      - name: blended_relativity
        description: >-
          Own experience, then the industry's, then the present relativity, weighted by credibility.
          Carried unrounded.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Blend
            format: factor
            formula: >-
              credibility * first(loss_cost_relativity, 0) + min(industry_credibility, 1 -
              credibility) * first(industry_relativity, 0) + (1 - credibility -
              min(industry_credibility, 1 - credibility)) * premium_relativity
            working: true
      - name: mean_blend
        description: >-
          The mean of the blend over written exposure. In the total only, and carried unrounded.
        data_type: decimal(34, 10)
        config:
          meta:
            heading: Mean blend
            format: factor
            total: mean(blended_relativity, written_exposure)
            working: true
      - name: territory_credibility_standard
        description: The claims needed for full credibility.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Full credibility standard
            format: count
            formula: selection
            total: same
            symbol: FCS
      - name: unit_places
        description: '{{ doc("onlevel_unit_places") }}'
        data_type: int
        config: {meta: {formerly: 2}}
