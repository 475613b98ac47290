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
            formula: input.premiums.earned_premium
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
      - name: reported_loss
        description: Paid losses plus case reserves.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Reported loss
            format: amount
            formula: first(input.losses.reported_loss, 0)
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
      - name: ultimate_loss
        description: Losses once all claims are settled.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Ultimate loss
            format: amount
            formula: round(reported_loss * loss_development_factor * product_adjustment_factor, 0)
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
        description: Ultimate losses at future costs.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Projected loss
            format: amount
            formula: round(ultimate_loss * projection_factor, 0)
            total: sum(projected_loss)
      - name: reported_count
        description: Claims reported.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Reported claims
            format: count
            formula: first(input.counts.reported_count, 0)
            total: sum(reported_count)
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
            formula: round(reported_count * count_development_factor, 0)
            total: sum(ultimate_count)
      - name: projected_loss_ratio
        description: Projected losses over premium at present rates. Null without premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Projected loss ratio
            format: percent2
            formula: round(projected_loss / max(on_level_earned_premium, 0), 4)
            total: same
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
      - name: credibility
        description: The weight given to the experience, by the square root rule. In the total only.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Credibility
            format: factor
            total: >-
              round(min(1, sqrt(max(ultimate_count, 0) / full_credibility_standard)), 4) if
              on_level_earned_premium > 0 else 0
      - name: credibility_weighted_change
        description: The indication. In the total only.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Credibility-weighted change
            format: change1
            total: >-
              round(credibility * first(indicated_change, 0) + (1 - credibility) * complement_trend,
              3)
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
