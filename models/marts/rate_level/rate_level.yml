models:
  - name: rate_level
    description: The loss ratio indication. One row for each coverage and year, and its total.
    config:
      meta:
        title: Summary of rate level change calculation
        position: 20
        projected: true
        rows: [period]
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: earned_premium
        description: Premium earned at the rates of the time.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Earned premium
            format: amount
            formula: first(input.premiums.earned_premium, premium_earning.earned_premium)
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
        description: Earned premium at present rates.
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
            formula: first(input.losses.reported_loss, development_to_ultimate.reported_loss, 0)
            total: sum(reported_loss)
      - name: loss_development_factor
        description: Develops reported losses to ultimate.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss development
            format: factor
            formula: selection
      - name: expected_loss_ratio
        description: For Bornhuetter-Ferguson, against premium as it was earned.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Expected loss ratio
            format: percent1
            formula: selection
      - name: unreported_loss
        description: Expected losses that are not yet reported, by Bornhuetter-Ferguson.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Unreported loss
            format: amount
            formula: >-
              round(earned_premium * expected_loss_ratio * (1 - 1 / loss_development_factor), 0)
            total: sum(unreported_loss)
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
        description: Losses once all claims are settled.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Ultimate loss
            format: amount
            formula: >-
              round(first(reported_loss + unreported_loss, reported_loss * loss_development_factor)
              * product_adjustment_factor, 0)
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
        description: Ultimate losses at future costs, with any loads.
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
        description: Claims reported.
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
        description: Claims once all are reported.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Ultimate claims
            format: count
            formula: first(round(reported_count * count_development_factor, 0), 0)
            total: sum(ultimate_count)
            optional: true
      - name: year_weight
        description: The year's weight in the total loss ratio, in place of its premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Weight
            format: factor
            formula: selection
      - name: projected_loss_ratio
        description: Projected losses over projected premium. Null without premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Projected loss ratio
            format: percent2
            formula: round(projected_loss / max(projected_premium, 0), 4)
            total: >-
              round(mean(projected_loss_ratio, year_weight), 4) if has(count(year_weight)) else
              round(projected_loss / max(projected_premium, 0), 4)
      - name: indicated_change
        description: The rate change that the experience alone indicates. Null without premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Rate level change
            format: change1
            formula: >-
              round((projected_loss_ratio * loss_discount_factor + fixed_expense) /
              (premium_discount_factor - variable_expense - profit_provision) - 1, 3)
            total: same
      - name: credibility_claims
        description: >-
          The claims that set the credibility: those of the years that have weight, unless selected.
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
          The weight given to the experience, by the square root rule or Bühlmann's. In the total
          only.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Credibility
            format: factor
            total: >-
              round(first(max(credibility_claims, 0) / (max(credibility_claims, 0) +
              credibility_constant), min(1, sqrt(max(credibility_claims, 0) /
              full_credibility_standard))), 4) if has(projected_loss_ratio) else 0
      - name: credibility_weighted_change
        description: The indication. In the total only.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Credibility-weighted change
            format: change1
            total: >-
              round(credibility * first(indicated_change, 0) + (1 - credibility) * complement, 3)
      - name: permissible_loss_ratio
        description: The loss ratio at which no change is indicated.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Permissible loss ratio
            format: percent2
            formula: >-
              round((premium_discount_factor - variable_expense - profit_provision - fixed_expense)
              / loss_discount_factor, 4)
            total: same
            working: true
      - name: profit_provision
        description: Profit, as a share of premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Profit provision
            format: percent2
            formula: selection
            total: same
            symbol: PR
      - name: fixed_expense
        description: Expenses that do not vary with premium, as a share of present premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Fixed expense
            format: percent2
            formula: selection
            total: same
            symbol: FE
      - name: variable_expense
        description: Expenses that vary with premium, as a share of it.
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
        description: Discounts premium for the delay in receiving it.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Premium discount factor
            format: factor
            formula: selection
            total: same
            symbol: PDF
      - name: full_credibility_standard
        description: The claims needed for full credibility.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Full credibility standard
            format: count
            formula: selection
            total: same
            symbol: FCS
      - name: complement_trend
        description: >-
          One year's trend, as the complement of credibility. It does not trend the losses.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: One year's trend
            format: percent2
            formula: selection
            total: same
            symbol: TR
      - name: complement
        description: >-
          The complement of credibility: selected, trended present rates, or one year's trend.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Complement
            format: percent2
            formula: first(selection, complement_trend)
            total: same
            symbol: C
            same_as: complement_trend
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
