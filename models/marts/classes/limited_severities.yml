models:
  - name: limited_severities
    description: >-
      Factors for limits and deductibles, from the sizes of claims. One row for each level, with the layer
      that ends at it.
    config:
      meta:
        title: Limits and deductibles
        position: 104.15
        steps:
          scale: class_relativities.manual_relativity(level=base_level) if has_scale else 1
          keeps_claims: unchanged(sum(projection_factor, over=rate_level))
        sheets: [variable]
        rows: [level]
        order: place
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: limited_severities_key
          arguments: {key: [filing, scenario, segment, coverage, variable, level]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: variable
        description: The rating variable.
        data_type: string
        config:
          meta:
            heading: Variable
      - name: level
        description: The level of the rating variable.
        data_type: string
        config:
          meta:
            heading: Level
      - name: place
        description: The level's place by amount.
        data_type: int
      - name: base_level
        description: The variable's base level.
        data_type: string
      - name: level_before
        description: The supported level next below.
        data_type: string
      - name: is_limit
        description: True for a limit, and false for a deductible.
        data_type: boolean
      - name: is_supported
        description: True where the claims show the level's layer.
        data_type: boolean
      - name: keeps_present
        description: True where the claims do not support the level, or do not support the base level.
        data_type: boolean
      - name: has_scale
        description: True where the relativities stay on the scale of the manual, whose base level is not at 1.
        data_type: boolean
      - name: is_in_dollars
        description: True where the layer severities are rounded to whole amounts.
        data_type: boolean
      - name: is_fully_credible
        description: True where every layer has a credibility of 1.
        data_type: boolean
      - name: layer_from
        description: Where the layer starts. It ends at the level.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Layer from
            format: amount
            formula: records(claim_sizes)
      - name: claim_count
        description: The claims of the policies whose limit, or deductible, lets the whole layer be seen.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Claims seen
            format: count
            formula: records(claim_sizes)
      - name: layer_claim_count
        description: Those of them that reach the layer.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Claims in layer
            format: count
            formula: records(claim_sizes)
      - name: layer_loss
        description: Their trended loss within the layer.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Loss in layer
            format: amount
            formula: records(claim_sizes)
      - name: loss_above
        description: For a deductible, all their trended loss above the layer's start.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Loss above its start
            format: amount
            formula: records(claim_sizes)
      - name: layer_severity
        description: For a limit, the layer's cost for each claim that is seen.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Layer severity
            format: exact
            formula: >-
              provided(round(layer_loss / claim_count, 0) if is_in_dollars else round(layer_loss / claim_count,
              2), keeps_claims)
      - name: limited_severity
        description: The average claim when each is limited to the level. For a deductible, of the claims seen, from the ground up.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Limited severity
            format: exact
            formula: >-
              sum(layer_severity, where=is_supported and place <= this.place) if is_limit else
              records(claim_sizes)
            note: The layer severities up to the limit. For a deductible, from the claims seen
      - name: mean_severity
        description: For a limit, the average claim, where no limit has cut any.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Mean severity
            format: cents
            formula: records(claim_sizes)
      - name: loss_elimination_ratio
        description: The share of loss that the level takes away. For a deductible, of the loss above the least that any claim had.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss eliminated
            format: factor
            formula: >-
              round(1 - limited_severity / mean_severity, 6) if is_limit else provided(round(1 - product(1 -
              layer_loss / loss_above, where=is_supported and place <= this.place), 6), keeps_claims)
            note: For a deductible, 1 less the product of the shares that each layer up to it leaves. For a limit, 1 less limited over mean severity
      - name: cost
        description: The limited severity, or the share of loss that the deductible leaves.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Cost
            format: factor
            formula: limited_severity if is_limit else 1 - loss_elimination_ratio
            working: true
            new_table: true
      - name: current_relativity
        description: The present relativity, to the base level.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Present relativity
            format: factor
            formula: class_relativities.current_relativity
      - name: indicated_relativity
        description: The cost over that of the base level.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Indicated relativity
            format: factor
            formula: round(cost * scale / limited_severities.cost(level=base_level), 4)
            note: The limited severity, or the share of loss that is left, over the base level's
      - name: indicated_step
        description: The cost over that of the level before.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Indicated step
            format: factor
            formula: round(cost / limited_severities.cost(level=level_before), 6)
            note: The same, over that of the level before
      - name: present_step
        description: The present relativity over that of the level before.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Present step
            format: factor
            formula: round(current_relativity / limited_severities.current_relativity(level=level_before), 6)
            note: The present relativity over that of the level before
      - name: credibility
        description: The weight of the indicated step.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Credibility
            format: factor
            formula: first(round(min(1, sqrt(layer_claim_count / class_credibility_standard)), 4), 1)
      - name: weighted_step
        description: The two steps, weighted by credibility.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Weighted step
            format: factor
            formula: round(credibility * indicated_step + (1 - credibility) * present_step, 6)
      - name: weighted_index
        description: The product of the weighted steps up to the level.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Weighted
            format: factor
            formula: round(product(first(weighted_step, 1), where=is_supported and place <= this.place), 6)
            note: The product of the weighted steps up to the level
      - name: weighted_relativity
        description: The indicated relativity after credibility.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Weighted relativity
            format: factor
            formula: >-
              current_relativity if keeps_present else provided(indicated_relativity,
              unchanged(class_credibility_standard)) if is_fully_credible else round(weighted_index * scale /
              limited_severities.weighted_index(level=base_level), 4)
            note: The weighted figure over the base level's, or without support the present relativity
      - name: class_credibility_standard
        description: The claims that a layer needs for full credibility.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Credibility standard
            format: count
            formula: selection
            total: same
            symbol: FCS
