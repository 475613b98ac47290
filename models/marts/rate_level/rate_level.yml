models:
  - name: rate_level
    description: >-
      The indication, by loss ratio or pure premium. One row for each coverage and year, and its total.
      Every row repeats the coverage's assumptions.
    config:
      meta:
        title: Summary of rate level change calculation
        position: 20
        stands_alone: true
        projected: true
        rows: [period]
        follows_rounding: true
        # Parts of the formulas below that the page has no column for. rate_level.sql has the same names.
        steps:
          keeps_places: >-
            same_size(first(max(total.earned_premium, total.reported_loss), total.reported_loss) /
            total.earned_exposure, 10)
          future_exposure: first(projected_exposure, earned_exposure)
          available_share: >-
            (selected_permissible_loss_ratio * loss_discount_factor + first(fixed_expense, 0)
            if has(selected_permissible_loss_ratio)
            else premium_discount_factor - variable_expense - profit_provision)
            - first(adjustment_expense, 0)
          fixed_share: >-
            first(fixed_expense, 0)
            + first(round(loads_per_exposure * future_exposure / projected_premium, 6), 0)
          fixed_amount: first(average_premium * fixed_expense, 0) + first(loads_per_exposure, 0)
          buhlmann_credibility: >-
            max(credibility_claims, 0) / (max(credibility_claims, 0) + credibility_constant)
          square_root_credibility: min(1, sqrt(max(credibility_claims, 0) / full_credibility_standard))
    data_tests:
      - onlevel.unique_key:
          name: rate_level_key
          arguments: {key: [filing, scenario, segment, coverage, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: is_loss_ratio
        description: True for the loss ratio method, and false for the pure premium method.
        data_type: boolean
        config:
          meta:
            formerly: true
      - name: is_developed_here
        description: False where the ultimates come from ultimate_selection.
        data_type: boolean
        config:
          meta:
            formerly: true
      - name: earned_premium
        description: Premium earned at the rates of the time.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Earned premium
            format: amount
            formula: first(input.premiums.earned_premium, premium_earning.earned_premium, policy_row_totals.earned_premium)
            total: sum(earned_premium)
      - name: on_level_factor
        description: Brings earned premium to present rates.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: On-level factor
            format: factor
            formula: selection
      - name: premium_adjustment_factor
        description: Any other adjustment to premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Premium adjustment
            format: factor
            formula: selection
            optional: true
      - name: on_level_earned_premium
        description: Earned premium at present rates, with any premium adjustment.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: On-level earned premium
            format: amount
            formula: round(earned_premium * on_level_factor * premium_adjustment_factor, 0)
            total: sum(on_level_earned_premium)
      - name: premium_trend_factor
        description: Trends premium to the future average written date.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Premium trend
            format: factor
            formula: selection
            optional: true
      - name: projected_premium
        description: Premium at present rates, trended.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Projected premium
            format: amount
            formula: round(on_level_earned_premium * premium_trend_factor, 0)
            total: sum(projected_premium)
            same_as: on_level_earned_premium
      - name: reported_loss
        description: Paid losses plus case reserves, after any cap on each claim.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Reported loss
            format: amount
            notes_if:
              capped: Each claim is capped{at_cap}
            formula: first(input.losses.reported_loss, development_to_ultimate.reported_loss, 0)
            total: sum(reported_loss)
      - name: loss_development_factor
        description: Develops reported losses to ultimate, here or in ultimate_selection.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss development
            format: factor
            formula: selection
            shown_if: is_developed_here
      - name: expected_loss_ratio
        description: >-
          For Bornhuetter-Ferguson, against premium as it was earned, and before the product adjustment.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Expected loss ratio
            format: percent1
            formula: selection
            shown_if: is_developed_here
      - name: unreported_loss
        description: >-
          Expected losses that are not yet reported, by Bornhuetter-Ferguson. Null without an expected
          loss ratio, and where the ultimates come from ultimate_selection.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Unreported loss
            format: amount
            formula: >-
              round(earned_premium * expected_loss_ratio * (1 - 1 / loss_development_factor), 0)
            total: sum(unreported_loss)
      - name: selected_ultimate
        description: The weighted mean of the methods, where the ultimates come from ultimate_selection.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Selected ultimate
            format: amount
            formula: ultimate_selection.ultimate_loss
            total: sum(selected_ultimate)
      - name: product_adjustment_factor
        description: Brings losses to the present product, as after a reform.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Product adjustment
            format: factor
            formula: selection
            optional: true
      - name: ultimate_loss
        description: >-
          Losses once all claims are settled, after any cap on each claim and any product adjustment.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Ultimate loss
            format: amount
            formula: >-
              round(first(selected_ultimate, reported_loss + unreported_loss, reported_loss *
              loss_development_factor) * product_adjustment_factor, 0)
            total: sum(ultimate_loss)
      - name: projection_factor
        description: Trends the year to the future average accident date.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Projection factor
            format: factor
            formula: selection
      - name: projected_loss
        description: >-
          Ultimate losses at future costs, times any excess, catastrophe and ULAE factors. Loads that
          are given for each exposure are not in it.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Projected loss
            format: amount
            formula: >-
              round(ultimate_loss * projection_factor * excess_loss_factor * catastrophe_factor *
              ulae_factor, 0)
            total: sum(projected_loss)
      - name: reported_count
        description: Claims reported, and 0 where no counts are given.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Reported claims
            format: count
            formula: first(input.counts.reported_count, development_to_ultimate.reported_count, 0)
            total: sum(reported_count)
            optional: true
            new_table: true
      - name: count_development_factor
        description: Develops reported claims to ultimate.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Count development
            format: factor
            formula: selection
      - name: ultimate_count
        description: Claims once all are reported, and 0 where no counts are given.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Ultimate claims
            format: count
            formula: first(round(reported_count * count_development_factor, 0), 0)
            total: sum(ultimate_count)
            optional: true
      - name: year_weight
        description: >-
          The year's weight in the total loss ratio or pure premium, in place of its premium or
          exposure. Once any year has one, a year without one does not count.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Weight
            format: factor
            formula: selection
      - name: projected_loss_ratio
        description: >-
          Projected losses over projected premium, and null without premium. Where years have a
          year_weight, the total is the weighted mean of their ratios.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Projected loss ratio
            format: percent2
            formula: round(projected_loss / max(projected_premium, 0), 4)
            total: >-
              round(mean(projected_loss_ratio, year_weight), 4) if has(count(year_weight)) else
              round(projected_loss / max(projected_premium, 0), 4)
      - name: earned_exposure
        description: Exposure earned, where the method or a load needs it.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Earned exposure
            format: exposure
            formula: first(input.premiums.earned_exposure, premium_earning.earned_exposure, policy_row_totals.earned_exposure)
            total: sum(earned_exposure)
      - name: exposure_trend_factor
        description: Trends an exposure that inflates, such as payroll, to the period of the new rates.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Exposure trend
            format: factor
            formula: selection
      - name: projected_exposure
        description: >-
          Earned exposure, trended. Null unless it has a trend, and the method or a load needs it.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Projected exposure
            format: exposure
            formula: >-
              round(earned_exposure * first(exposure_trend_factor, 1), 6) if
              has(count(exposure_trend_factor)) else None
            total: sum(projected_exposure)
      - name: average_premium
        description: Projected premium for each exposure. Pure premium method only.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Average premium
            format: per_unit
            formula: >-
              provided(round(projected_premium / future_exposure, unit_places), projected_premium > 0,
              keeps_places)
            total: same
      - name: pure_premium
        description: >-
          Projected losses for each exposure. Pure premium method only. Where years have a
          year_weight, the total is their weighted mean.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Pure premium
            format: per_unit
            formula: provided(round(projected_loss / future_exposure, unit_places), keeps_places)
            total: >-
              provided(round(mean(pure_premium, year_weight), unit_places) if has(count(year_weight)) else
              round(projected_loss / future_exposure, unit_places), keeps_places)
      - name: indicated_change
        description: >-
          The rate change that the experience alone indicates, and null without premium. By the pure
          premium method it is in the total only.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Rate level change
            format: change1
            formula: >-
              provided(round((projected_loss_ratio * loss_discount_factor + fixed_share) / available_share
              - 1, 3) if is_loss_ratio else round((pure_premium * loss_discount_factor + fixed_amount) /
              (round(available_share, 6) * average_premium) - 1, 3), available_share > 0)
            total: same
      - name: credibility_claims
        description: >-
          The claims that set the credibility: as selected, or else the ultimate claims of the years
          that have weight. In the total only.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Claims for credibility
            format: count
            total: >-
              first(selection, sum(ultimate_count if year_weight > 0 else 0) if
              has(count(year_weight)) else ultimate_count)
            same_as: ultimate_count
      - name: credibility
        description: >-
          The weight given to the experience: selected, or by the square root rule or Bühlmann's. In
          the total only, and 0 where that has no loss ratio or pure premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Credibility
            format: factor
            total: >-
              first(selection, round(first(buhlmann_credibility, square_root_credibility), 4))
              if has(projected_loss_ratio if is_loss_ratio else pure_premium) else 0
      - name: weighted_pure_premium
        description: The pure premium, weighted with its complement. In the total only.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Credibility-weighted pure premium
            format: per_unit
            total: >-
              provided(round(credibility * first(pure_premium, 0) + first((1 - credibility) *
              complement_pure_premium, 0), unit_places), has(complement_pure_premium) or credibility == 1)
      - name: indicated_average_premium
        description: The rate that the pure premium method gives. In the total only.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Indicated average premium
            format: per_unit
            total: >-
              provided(round((weighted_pure_premium * loss_discount_factor + fixed_amount) /
              available_share, unit_places), available_share > 0, has(average_premium) or fixed_expense ==
              0)
      - name: credibility_weighted_change
        description: >-
          The indication, after credibility. In the total only. Null where a year has no projected loss,
          and by the pure premium method without premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Credibility-weighted change
            format: change1
            total: >-
              provided(round(credibility * first(indicated_change, 0) + first((1 - credibility) *
              complement, 0), 3) if is_loss_ratio else round(indicated_average_premium / average_premium -
              1, 3), not is_loss_ratio or has(complement) or credibility == 1)
      - name: permissible_loss_ratio
        description: >-
          The projected loss ratio at which the experience alone indicates no change. Adjustment expense
          and loads for each exposure have come off it, so it can be under the selected one.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Permissible loss ratio
            format: percent2
            formula: >-
              provided(round((available_share - fixed_share) / loss_discount_factor, 4), available_share >
              0)
            total: same
            working: true
      - name: profit_provision
        description: Profit, as a share of premium. Unused where the permissible loss ratio is selected.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Profit provision
            format: percent2
            formula: selection
            total: same
            symbol: PR
      - name: fixed_expense
        description: Expenses that do not vary with premium, as a share of projected premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Fixed expense
            format: percent2
            formula: selection
            total: same
            symbol: FE
      - name: variable_expense
        description: >-
          Expenses that vary with premium, as a share of it. Unused where the permissible loss ratio is
          selected.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Variable expense
            format: percent2
            formula: selection
            total: same
            symbol: VE
      - name: loss_discount_factor
        description: Discounts losses for investment income. It is not the development factor.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss discount factor
            format: factor
            formula: selection
            total: same
            symbol: LDF
      - name: premium_discount_factor
        description: >-
          Discounts premium for the delay in receiving it. Unused where the permissible loss ratio is
          selected.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Premium discount factor
            format: factor
            formula: selection
            total: same
            symbol: PDF
      - name: full_credibility_standard
        description: >-
          The claims needed for full credibility. Unused where the credibility is selected or
          Bühlmann's.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Full credibility standard
            format: count
            formula: selection
            total: same
            symbol: FCS
      - name: complement_trend
        description: One year's trend, as the complement of credibility. It does not trend the losses.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: One year's trend
            format: percent2
            formula: selection
            total: same
            symbol: TR
            shown_if: is_loss_ratio
      - name: complement
        description: >-
          The rate change that takes the weight which the experience does not: selected, trended present
          rates, or one year's trend. Unused by the pure premium method.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Complement
            format: percent2
            formula: first(selection, complement_trend)
            total: same
            symbol: C
            same_as: complement_trend
            shown_if: is_loss_ratio
      - name: credibility_constant
        description: Bühlmann's K.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Credibility constant
            format: number
            formula: selection
            total: same
            symbol: K
      - name: excess_loss_factor
        description: Puts back what the cap on each claim takes out.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Excess loss factor
            format: factor
            formula: selection
            total: same
            symbol: XS
            optional: true
      - name: catastrophe_factor
        description: The load for catastrophes.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Catastrophe factor
            format: factor
            formula: selection
            total: same
            symbol: CAT
            optional: true
      - name: ulae_factor
        description: The load for unallocated loss adjustment expense.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: ULAE factor
            format: factor
            formula: selection
            total: same
            symbol: ULAE
            optional: true
      - name: selected_permissible_loss_ratio
        description: Selected in place of what expenses and profit leave, before any adjustment expense.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Permissible loss ratio
            format: percent2
            formula: selection
            total: same
            symbol: PLR
            selects: permissible_loss_ratio
      - name: adjustment_expense
        description: Loss adjustment expense, as a share of premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Adjustment expense
            format: percent2
            formula: selection
            total: same
            symbol: LAE
      - name: fixed_expense_per_exposure
        description: Fixed expense, in money for each exposure.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Fixed expense per exposure
            format: per_unit
            formula: selection
            total: same
            symbol: FX
      - name: catastrophe_per_exposure
        description: >-
          Catastrophe losses, in money for each exposure. The pure premium method adds them after the
          credibility weighting, and the loss ratio method before it.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Catastrophes per exposure
            format: per_unit
            formula: selection
            total: same
            symbol: CX
      - name: reinsurance_per_exposure
        description: The net cost of reinsurance, in money for each exposure.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Reinsurance per exposure
            format: per_unit
            formula: selection
            total: same
            symbol: RX
      - name: loads_per_exposure
        description: >-
          Fixed expense, reinsurance and discounted catastrophes together, for each exposure. Null where
          none is given.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: All loads per exposure
            format: per_unit
            formula: >-
              first(fixed_expense_per_exposure, 0) + first(reinsurance_per_exposure, 0) +
              first(catastrophe_per_exposure * loss_discount_factor, 0)
            total: same
            symbol: LX
      - name: complement_pure_premium
        description: The complement of credibility of the pure premium method, in money.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Complement pure premium
            format: per_unit
            formula: selection
            total: same
            symbol: CP
      - name: unit_places
        description: '{{ doc("onlevel_unit_places") }}'
        data_type: int
        config: {meta: {formerly: 2}}
