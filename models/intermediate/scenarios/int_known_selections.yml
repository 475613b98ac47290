# Every factor and assumption that can be selected. The models and the command both read this.
#
#   kind       Its range, from `kinds` below.
#   otherwise  What holds when nobody supplies it: a default, required, or (if left out) nothing.
#   choices    Of the kind choice. The first is the default, unless it is otherwise unset.
#   words      What may stand in place of a number. The first is the default.
#   used_in    The calculations that need it. int_selection_places says where each one is made.
#              One with the selection's own name is each variable for which a row names it.
#   driver     Makes it an operand of rate_level, whose changes a comparison puts down to this
#              driver. Every other assumption is a column of int_choices.
#   operand    Its name in rate_level, where a result there has its own name.
#   meaning    Unless a mart's column of the same name says it.
models:
  - name: int_known_selections
    description: Every factor and assumption that can be selected, with its range and default.
    config:
      meta:
        # In the order in which a comparison takes them.
        drivers:
          - experience
          - premium_level
          - development
          - trend
          - expenses
          - profit
          - discounting
          - credibility
          - complement
          - method

        factors:
          on_level_factor: {kind: factor, otherwise: required, used_in: [years, trended_years], driver: premium_level}
          premium_adjustment_factor:
            {kind: factor, otherwise: 1, used_in: [years, trended_years], driver: premium_level}
          premium_trend_factor: {kind: factor, otherwise: 1, used_in: [years], driver: trend}
          loss_development_factor:
            kind: factor
            otherwise: required
            used_in: [years, half_years, territories, class_years]
            driver: development
          paid_development_factor: {kind: factor, otherwise: required, used_in: [paid_years], driver: development}
          reported_chain_ladder_weight: {kind: weight, used_in: [years], driver: development}
          paid_chain_ladder_weight: {kind: weight, used_in: [years], driver: development}
          reported_bf_weight: {kind: weight, used_in: [years], driver: development}
          paid_bf_weight: {kind: weight, used_in: [years], driver: development}
          reported_cape_cod_weight: {kind: weight, used_in: [years], driver: development}
          paid_cape_cod_weight: {kind: weight, used_in: [years], driver: development}
          reported_benktander_weight: {kind: weight, used_in: [years], driver: development}
          expected_weight: {kind: weight, used_in: [years], driver: development}
          cape_cod_year_excluded: {kind: flag, used_in: [years], driver: development}
          mean_year_excluded: {kind: flag, used_in: [years], driver: development}
          excess_year_excluded: {kind: flag, used_in: [excess_years]}
          expected_loss_ratio: {kind: ratio, used_in: [years], driver: development}
          product_adjustment_factor:
            kind: factor
            otherwise: 1
            used_in: [years, territories, industry]
            driver: development
          projection_factor: {kind: factor, otherwise: required, used_in: [years, class_years], driver: trend}
          count_development_factor:
            kind: factor
            otherwise: required
            used_in: [counted_years, half_years, territories]
            driver: development
          year_weight: {kind: weight, used_in: [years], driver: experience}
          written_on_level_factor: {kind: factor, otherwise: required, used_in: [written]}
          commission_removal_factor: {kind: factor, otherwise: 1, used_in: [written]}
          written_adjustment_factor: {kind: factor, otherwise: 1, used_in: [written]}
          loss_link_ratio:
            kind: factor
            used_in: [loss_ages]
            meaning: Of reported_loss. The growth from the age in age_months to the next, in place of the average.
          loss_link_excluded:
            kind: flag
            used_in: [loss_links]
            meaning: Of reported_loss. 1 leaves that year's link at that age out of the averages.
          loss_tail_factor:
            kind: factor
            otherwise: 1
            used_in: [loss_triangle]
            meaning: Of reported_loss. The growth after the age in age_months, or else after the last link.
          loss_tail_point_excluded:
            kind: flag
            used_in: [loss_ages]
            meaning: Of reported_loss. 1 leaves the link at that age out of the fitted tail.
          paid_link_ratio:
            kind: factor
            used_in: [paid_ages]
            meaning: Of paid_loss. The growth from the age in age_months to the next, in place of the average.
          paid_link_excluded:
            kind: flag
            used_in: [paid_links]
            meaning: Of paid_loss. 1 leaves that year's link at that age out of the averages.
          paid_tail_factor:
            kind: factor
            otherwise: 1
            used_in: [paid_triangle]
            meaning: Of paid_loss. The growth after the age in age_months, or else after the last link.
          paid_tail_point_excluded:
            kind: flag
            used_in: [paid_ages]
            meaning: Of paid_loss. 1 leaves the link at that age out of the fitted tail.
          count_link_ratio:
            kind: factor
            used_in: [count_ages]
            meaning: Of reported_count. The growth from the age in age_months to the next, in place of the average.
          count_link_excluded:
            kind: flag
            used_in: [count_links]
            meaning: Of reported_count. 1 leaves that year's link at that age out of the averages.
          count_tail_factor:
            kind: factor
            otherwise: 1
            used_in: [count_triangle]
            meaning: Of reported_count. The growth after the age in age_months, or else after the last link.
          count_tail_point_excluded:
            kind: flag
            used_in: [count_ages]
            meaning: Of reported_count. 1 leaves the link at that age out of the fitted tail.
          loss_development_adjustment_factor: {kind: factor, otherwise: 1, used_in: [territories]}
          count_development_adjustment_factor: {kind: factor, otherwise: 1, used_in: [territories]}
          count_product_adjustment_factor: {kind: factor, otherwise: 1, used_in: [territories, industry]}
          levy_removal_factor: {kind: factor, otherwise: 1, used_in: [industry]}
          count_levy_removal_factor: {kind: factor, otherwise: 1, used_in: [industry]}
          industry_loss_development_factor: {kind: factor, otherwise: 1, used_in: [industry]}
          industry_count_development_factor: {kind: factor, otherwise: 1, used_in: [industry]}
          industry_distribution_factor: {kind: factor, otherwise: required, used_in: [industry]}
          selected_deviation:
            kind: change
            used_in: [territory_rates]
            meaning: A territory's deviation. Name the territory, with the year *.
          selected_relativity:
            kind: factor
            used_in: [class_levels]
            meaning: A level's relativity in the new manual. Name the variable and the level, with the year *.
          variable_held:
            kind: flag
            used_in: [class_variables]
            meaning: 1 holds the variable at its selected or else present relativities, as an offset in a GLM.

        assumptions:
          indication_method:
            kind: choice
            choices: [loss_ratio, pure_premium]
            used_in: [indication]
            driver: method
            meaning: Whether losses are set against premium or against exposure.
          rounding:
            kind: choice
            choices: [each_step, six_places]
            used_in: [indication, trends, triangle, rate_history, rates, trend_points, classes]
            driver: method
            meaning: Whether each column is rounded as it is printed, or carries six places and cents.
          prior_method:
            kind: choice
            choices: [expected_loss_ratio, reported_cape_cod, paid_cape_cod, mean_ratio]
            used_in: [indication]
            driver: development
            meaning: Where the prior of a year without an expected_loss_ratio comes from.
          permissible_loss_ratio:
            kind: load
            used_in: [indication]
            driver: expenses
            operand: selected_permissible_loss_ratio
            meaning: >-
              Before any adjustment_expense. It takes the place of what the expenses and profit
              leave.
          adjustment_expense: {kind: rate, used_in: [indication], driver: expenses}
          fixed_expense_per_exposure: {kind: cost, used_in: [indication], driver: expenses}
          catastrophe_per_exposure: {kind: cost, used_in: [indication], driver: development}
          reinsurance_per_exposure: {kind: cost, used_in: [indication], driver: expenses}
          complement_pure_premium: {kind: cost, used_in: [indication], driver: complement}
          credibility:
            kind: portion
            used_in: [indication]
            driver: credibility
            operand: selected_credibility
            meaning: The weight of the experience, in place of any rule. It needs no claim count.
          prospective_price_per_unit: {kind: price, used_in: [indication, trends]}
          target_return: {kind: rate, used_in: [indication]}
          premium_to_surplus: {kind: factor, used_in: [indication]}
          investment_yield: {kind: rate, used_in: [indication]}
          policyholder_funds_ratio: {kind: ratio, used_in: [indication]}
          tax_rate: {kind: portion, used_in: [indication]}
          prepaid_expense: {kind: portion, used_in: [indication]}
          unearned_tax_share: {kind: portion, used_in: [indication]}
          loss_cost_modification: {kind: factor, used_in: [indication]}
          risk_load: {kind: change, used_in: [indication]}
          loss_discount_factor: {kind: load, otherwise: required, used_in: [indication], driver: discounting}
          premium_discount_factor: {kind: load, otherwise: required, used_in: [indication], driver: discounting}
          interest_rate: {kind: change, used_in: [paid_triangle]}
          fixed_expense: {kind: rate, otherwise: required, used_in: [indication], driver: expenses}
          variable_expense: {kind: rate, otherwise: required, used_in: [indication], driver: expenses}
          profit_provision: {kind: rate, otherwise: required, used_in: [indication], driver: profit}
          full_credibility_standard: {kind: amount, otherwise: required, used_in: [indication], driver: credibility}
          credibility_probability: {kind: share, used_in: [indication]}
          credibility_tolerance: {kind: share, used_in: [indication]}
          credibility_z_score: {kind: factor, used_in: [indication]}
          credibility_constant: {kind: amount, used_in: [indication], driver: credibility}
          credibility_claims: {kind: amount, used_in: [indication], driver: credibility}
          complement_trend: {kind: rate, otherwise: required, used_in: [indication], driver: complement}
          complement: {kind: rate, used_in: [indication], driver: complement}
          complement_method:
            kind: choice
            choices: [one_year_trend, trended_present_rates]
            used_in: [indication]
            meaning: How the complement of credibility is derived.
          prior_indicated_change: {kind: change, used_in: [indication]}
          prior_approved_change: {kind: change, used_in: [indication]}
          complement_years: {kind: factor, otherwise: 1, used_in: [indication]}
          territory_credibility_standard: {kind: amount, otherwise: required, used_in: [deviation]}
          policy_term_months:
            kind: whole
            otherwise: 12
            used_in: [indication, trends, rate_history, paid_triangle, open_ended]
          rates_in_effect_months: {kind: whole, otherwise: 12, used_in: [indication, trends]}
          year_basis:
            kind: choice
            choices: [calendar, policy]
            used_in: [indication, trends, rate_history]
            meaning: Calendar years with accident years, or policy years.
          link_average:
            kind: choice
            choices: [volume_weighted, simple, geometric, without_high_low]
            used_in: [triangle, averaged_ages]
          link_years:
            kind: whole
            used_in: [triangle, averaged_ages]
            meaning: How many of the latest links to average. Else all.
          tail_method:
            kind: choice
            choices: [none, exponential, inverse_power]
            used_in: [triangle]
            meaning: The curve that is fitted to the selected links, and carried 100 periods on.
          tail_from_age:
            kind: whole
            used_in: [triangle]
            meaning: The age at which the first link of the fit starts. Else the first.
          tail_to_age:
            kind: whole
            used_in: [triangle]
            meaning: The age at which the last link of the fit starts. Else the last.
          claim_cap: {kind: amount, used_in: [claims, classes]}
          excess_loss_factor: {kind: load, otherwise: 1, used_in: [indication], driver: development}
          catastrophe_factor: {kind: load, otherwise: 1, used_in: [indication], driver: development}
          ulae_factor: {kind: load, otherwise: 1, used_in: [indication], driver: expenses}
          loss_trend: {kind: change, used_in: [indication, trends]}
          past_loss_trend: {kind: change, used_in: [indication, trends]}
          future_loss_trend: {kind: change, used_in: [indication, trends]}
          premium_trend: {kind: change, used_in: [indication, trends]}
          premium_trend_steps:
            kind: steps
            used_in: [indication, trends]
            meaning: Whether premium is trended in one step or two.
          trend_window:
            kind: whole
            used_in: [indication, trends, trend_points]
            meaning: How many of the latest points the chosen fit uses. Else all.
          trend_point_months:
            kind: whole
            used_in: [trend_points]
            meaning: "The months that each point covers: 12 for years ending each quarter."
          trend_seasonality:
            kind: choice
            choices: ['yes', 'no']
            used_in: [trend_points]
            meaning: Whether points of under a year are fitted with seasons.
          reform_date:
            kind: date
            used_in: [indication, trend_points]
            meaning: The date of a level shift in losses.
          selected_rate_change:
            kind: change
            used_in: [rates, classes]
            meaning: The coverage's change, in place of the indication.
          territory_change_cap: {kind: change, used_in: [rates]}
          territory_change_floor: {kind: change, used_in: [rates]}
          base_rate:
            kind: price
            used_in: [classes]
            meaning: The present base rate, for each exposure.
          policy_fee:
            kind: money
            used_in: [classes]
            meaning: The present fee, for each exposure.
          minimum_premium:
            kind: money
            used_in: [classes]
            meaning: The present minimum, for each exposure.
          proposed_policy_fee:
            kind: money
            used_in: [classes]
            meaning: Else the present one.
          proposed_minimum_premium:
            kind: money
            used_in: [classes]
            meaning: Else the present one.
          policy_change_cap:
            kind: change
            used_in: [classes]
            meaning: The most that any policy's premium may rise. For a named coverage, the most that it may.
          policy_change_floor:
            kind: change
            used_in: [classes]
            meaning: The most that it may fall, such as -10%.
          cap_shortfall:
            kind: choice
            choices: [recovered, absorbed]
            used_in: [classes]
            meaning: Whether the base rate makes up for what the cap and the floor take.
          relativity_method:
            kind: choice
            choices: [adjusted_pure_premium, pure_premium, loss_ratio, glm, increased_limits, loss_elimination]
            used_in: [classes, relativity_method]
            meaning: >-
              How the relativities are indicated, for all variables or for one. The last two price one
              variable, a limit or a deductible, from the sizes of claims.
          claim_amounts:
            kind: choice
            choices: [ground_up, net_of_deductible]
            otherwise: unset
            used_in: [classes]
            meaning: Whether the claims that price a limit or a deductible include the deductible of their policy.
          relativity_shape:
            kind: choice
            choices: [free, rising, falling, smooth]
            used_in: [relativity_shape]
            meaning: How the GLM's relativities of one variable must run, in the order of its bands or amounts.
          glm_penalty:
            kind: penalty
            words: [none, cross_validated]
            otherwise: none
            used_in: [classes]
            meaning: Draws the GLM toward the present manual, as if each level had this many more claims that bear it out.
          class_credibility_standard:
            kind: amount
            used_in: [classes, class_credibility_standard]
            meaning: The claims or exposure that make a level fully credible, for all variables or for one.
          class_credibility_basis:
            kind: choice
            choices: [claims, exposure, buhlmann_straub]
            used_in: [classes]
            meaning: What a level's credibility is from.
          on_level_method:
            kind: choice
            choices: [first_given, extension_of_exposures]
            used_in: [classes]
            meaning: >-
              Whether re-rating the history gives the on-level factors only where nothing else does,
              or always.
          sensitivity_trend_step:
            kind: share
            otherwise: 0.01
            used_in: [indication]
            meaning: The step in loss trend.
          sensitivity_development_step:
            kind: share
            otherwise: 0.05
            used_in: [indication]
            meaning: The step in the development factors, as a share of them.
          sensitivity_credibility_step:
            kind: share
            otherwise: 0.25
            used_in: [indication]
            meaning: The step in the credibility standard, as a share of it.
          sensitivity_rate_step:
            kind: share
            otherwise: 0.01
            used_in: [indication]
            meaning: The step in expenses, profit, discounting and the complement.

        # From `suspect_from`, a value looks like a percentage. It has six `places`, unless it is per exposure.
        kinds:
          factor: {range: ['0.000001', '999.999999'], words: above 0 and below 1000, suspect_from: 50}
          load: {range: ['0.000001', '999.999999'], words: above 0 and below 1000, suspect_from: 2}
          ratio: {range: ['0', '999.999999'], words: at least 0 and below 1000, suspect_from: 10}
          weight: {range: ['0', '999.999999'], words: at least 0 and below 1000}
          rate: {range: ['-999.999999', '999.999999'], words: above -1000 and below 1000, suspect_from: 1}
          change: {range: ['-0.999999', '998.999999'], words: above -100% and below 999, suspect_from: 1}
          share: {range: ['0.000001', '0.999999'], words: above 0 and below 100%}
          amount: {range: ['0.000001', '999999999999.999999'], words: above 0 and below 1000000000000}
          portion: {range: ['0', '1'], words: from 0 to 100%}
          money: {range: ['0', '999999999999.999999'], words: at least 0 and below 1000000000000}
          cost: {range: ['0', '999999999999.999999'], words: at least 0 and below 1000000000000, places: 12}
          price: {range: ['0.000000000001', '999999999999.999999'], words: above 0 and below 1000000000000, places: 12}
          whole: {range: ['1', '1200'], words: a whole number from 1 to 1200}
          steps: {range: ['1', '2'], words: the whole number 1 or 2}
          flag: {range: ['0', '1'], words: the whole number 0 or 1}
          penalty:
            range: ['0', '999999999999.999999']
            words: none, cross_validated, or a number of claims that is at least 0 and below 1000000000000
          choice: {}
          date: {}
