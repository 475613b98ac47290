models:
  - name: class_relativities
    description: >-
      The present, indicated and selected relativities. One row for each level of each rating variable.
      Every variable holds the whole experience, so add up within one.
    config:
      meta:
        title: Class relativities
        position: 104.2
        steps:
          keeps_losses: >-
            unchanged(sum(loss_development_factor * projection_factor * product_adjustment_factor,
            over=rate_level), sum(ultimate_loss / first(reported_loss, paid_loss), over=ultimate_selection))
            if has(loss) else True
          scale: class_relativities.manual_relativity(level=base_level) if has_scale else 1
        sheets: [variable]
        rows: [level]
        texts: [basis]
        order: place
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: class_relativities_key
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
        description: The level's place in the manual.
        data_type: int
      - name: is_base
        description: True for the variable's base level, whose relativity is 1 unless has_scale.
        data_type: boolean
      - name: base_level
        description: The variable's base level.
        data_type: string
      - name: is_held
        description: True where the variable is held at its present relativities.
        data_type: boolean
      - name: is_tried
        description: True where the variable is not in the present manual, and stays at 1 unless it is selected.
        data_type: boolean
        config:
          meta:
            formerly: false
      - name: is_sized
        description: True where the variable is priced from the sizes of claims, in limited_severities.
        data_type: boolean
        config:
          meta:
            formerly: false
      - name: basis
        description: Says so where the variable is held.
        data_type: string
        config:
          meta:
            heading: Basis
      - name: relativity_method
        description: The method by which the relativities are indicated.
        data_type: string
      - name: class_credibility_basis
        description: What the credibility is measured by.
        data_type: string
      - name: exposure
        description: Exposure earned.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Exposure
            format: exposure
            unfiled_if: is_sized
            formula: records(class_experience)
      - name: claim_count
        description: Claims reported. Under a GLM, those that it counts.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Claims
            format: count
            unfiled_if: is_sized
            notes_if:
              unmatched: Claims with no policy are left out
              glm_counts_fewer: The GLM counts only claims with a loss above zero, so nil claims are left out
            formula: records(class_experience)
      - name: loss
        description: Losses, capped, and developed and trended where they have a year.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Projected loss
            format: amount
            unfiled_if: is_sized
            notes_if:
              capped_in_classes: Each claim is capped{at_cap}, with no load for the excess
              loaded: Before the indication's loads for catastrophes and unallocated expense
              unmatched: Claims with no policy are left out
            formula: records(class_experience)
      - name: pure_premium
        description: Losses for each exposure, or without losses the frequency.
        data_type: decimal(30, 12)
        config:
          meta:
            heading: Pure premium
            format: exact
            unfiled_if: is_sized
            formula: provided(round(first(loss, claim_count) / max(exposure, 0), unit_places), keeps_losses)
      - name: adjusted_exposure
        description: >-
          Exposure times the other variables' present relativities. By the loss ratio method,
          premium over the level's own.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Adjusted exposure
            format: exposure
            formula: records(class_experience)
            same_as: exposure
      - name: experience_value
        description: >-
          Losses over adjusted exposure, or without losses claims over it. By the GLM, its relativity.
        data_type: decimal(30, 12)
        config:
          meta:
            heading: Experience
            format: exact
            formula: >-
              provided(glm_relativities.relativity if relativity_method == 'glm' else round(first(loss,
              claim_count) / max(adjusted_exposure, 0), unit_places), keeps_losses)
            same_as: pure_premium
      - name: experience_index
        description: The level's experience value, over the variable's mean.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Experience to mean
            format: factor
            formula: round(experience_value / mean_experience, 6)
      - name: current_index
        description: The present relativity, over the variable's mean.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Present to mean
            format: factor
            formula: round(current_relativity / mean_current, 6)
      - name: credibility
        description: The weight of the experience. It is 0 where it would leave a level no premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Credibility
            format: factor
            unfiled_if: is_sized
            formula: >-
              limited_severities.credibility if is_sized else provided(0 if credibility_is_nil else round(max(adjusted_exposure, 0) /
              (max(adjusted_exposure, 0) + credibility_constant), 4) if class_credibility_basis ==
              'buhlmann_straub' else first(round(min(1, sqrt(max(claim_count if class_credibility_basis ==
              'claims' else exposure, 0) / class_credibility_standard)), 4), 1),
              unchanged(class_credibility_standard) if credibility_is_nil else experience_value > 0 or
              unchanged(class_credibility_standard))
      - name: credibility_is_nil
        description: True where the credibility is 0.
        data_type: boolean
      - name: keeps_present
        description: True where the experience gives no relativity, or one of nothing.
        data_type: boolean
      - name: weighted_index
        description: The experience index and the current index, weighted by credibility.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Weighted
            format: factor
            formula: >-
              round(credibility * first(experience_index, 0) + (1 - credibility) * current_index, 6)
      - name: manual_relativity
        description: The relativity as the present manual has it.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: In the manual
            format: factor
            formula: 1 if is_tried else records(rating_tables) if is_of_table else input.rating_factors.relativity
            new_table: true
            working: true
      - name: is_of_table
        description: True where the variable is a table of rating_tables.
        data_type: boolean
        config:
          meta:
            formerly: false
      - name: has_scale
        description: True where the relativities stay on the scale of the manual, whose base level is not at 1.
        data_type: boolean
        config:
          meta:
            formerly: false
      - name: is_typed
        description: True where the proposed manual has a row of its own for the level.
        data_type: boolean
        config:
          meta:
            formerly: false
      - name: current_relativity
        description: The present relativity, to the base level.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Present relativity
            format: factor
            formula: >-
              round(manual_relativity * scale / class_relativities.manual_relativity(level=base_level), 6)
      - name: one_way_relativity
        description: The relativity by pure premium alone, with no allowance for the other variables.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: One-way relativity
            format: factor
            unfiled_if: is_sized
            formula: round(pure_premium * scale / class_relativities.pure_premium(level=base_level), 4)
            note: The pure premium over the base level's
      - name: indicated_relativity
        description: The relativity that the chosen method indicates, before credibility.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Indicated relativity
            format: factor
            unfiled_if: is_sized
            formula: >-
              limited_severities.indicated_relativity if is_sized else round(experience_value * scale /
              class_relativities.experience_value(level=base_level), 4)
            note: The experience over the base level's
      - name: weighted_relativity
        description: The indicated relativity after credibility.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Weighted relativity
            format: factor
            formula: >-
              limited_severities.weighted_relativity if is_sized else
              current_relativity if keeps_present else first(round(weighted_index * scale /
              class_relativities.weighted_index(level=base_level), 4), current_relativity)
            note: >-
              The weighted figure over the base level's. Credibility moves the base level too, so this can lie
              outside both the present and the indicated relativity, and can move without credibility of its own.
              It stays the present one where the experience is blank or negative, is zero and would be fully
              credible, or is zero in all levels
      - name: territory_change
        description: For the variable territory, its change in proposed_rates.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Change in proposed rates
            format: change2
            formula: first(proposed_rates.rate_change(territory=level), proposed_rates.rate_change)
      - name: selected_relativity
        description: The relativity of the new manual.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Selected relativity
            format: factor
            formula: >-
              records(rating_tables) if is_typed else round(manual_relativity * (1 + territory_change) * scale /
              (class_relativities.manual_relativity(level=base_level) * (1 +
              class_relativities.territory_change(level=base_level))), 6) if has(territory_change)
              else first(selection, current_relativity if is_held or is_tried else weighted_relativity)
      - name: mean_experience
        description: The variable's mean experience value, weighted by adjusted exposure.
        data_type: decimal(30, 12)
        config:
          meta:
            heading: Mean experience
            format: exact
            formula: round(mean(experience_value, adjusted_exposure), unit_places)
            total: same
            symbol: E
      - name: mean_current
        description: The variable's mean present relativity, weighted by adjusted exposure.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Mean present relativity
            format: factor
            formula: round(mean(current_relativity, adjusted_exposure), 6)
            total: same
            symbol: P
      - name: class_credibility_standard
        description: The claims or exposure that a level needs for full credibility.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Credibility standard
            format: count
            formula: selection
            total: same
            symbol: FCS
      - name: within_variance
        description: The variance of a level's pure premium between years, for one exposure.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Variance within levels
            format: number
            formula: records(class_experience)
            total: same
            symbol: EPV
      - name: between_variance
        description: The variance of the levels' true pure premiums.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Variance between levels
            format: number
            formula: records(class_experience)
            total: same
            symbol: VHM
      - name: credibility_constant
        description: "Bühlmann-Straub's K: the variance within levels over that between them."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Credibility constant
            format: number
            formula: records(class_experience)
            total: same
            symbol: K
      - name: unit_places
        description: The places of the pure premiums. They are six, or more where the unit of exposure is small.
        data_type: int
        config: {meta: {formerly: 6}}
