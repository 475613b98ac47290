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
#
# One that acts only through others names them, and is masked wherever they are selected.
#
#   feeds      Those that are derived from it.
#   alters     Those that it changes only if they are derived anyway, or derived `by` the exhibit named.
#   fills      As feeds, but it is usual to select some of them, so only a mask of all is reported.
#   acts       When it also acts by itself: always, or under a condition.
#   needs      The conditions, from `conditions` below, without which it is not read.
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
          paid_development_factor:
            {kind: factor, otherwise: required, used_in: [paid_years], driver: development, needs: [paid_method]}
          reported_chain_ladder_weight: {kind: weight, used_in: [years], driver: development}
          paid_chain_ladder_weight: {kind: weight, used_in: [years], driver: development}
          reported_bf_weight: {kind: weight, used_in: [years], driver: development}
          paid_bf_weight: {kind: weight, used_in: [years], driver: development}
          reported_cape_cod_weight: {kind: weight, used_in: [years], driver: development}
          paid_cape_cod_weight: {kind: weight, used_in: [years], driver: development}
          reported_benktander_weight: {kind: weight, used_in: [years], driver: development}
          expected_weight: {kind: weight, used_in: [years], driver: development}
          cape_cod_year_excluded: {kind: flag, used_in: [years], driver: development, needs: [cape_cod]}
          mean_year_excluded:
            {kind: flag, used_in: [years], driver: development, needs: [mean_prior], fills: [expected_loss_ratio]}
          excess_year_excluded: {kind: flag, used_in: [excess_years], alters: [excess_loss_factor]}
          expected_loss_ratio: {kind: ratio, used_in: [years], driver: development, needs: [prior_weighted]}
          product_adjustment_factor:
            kind: factor
            otherwise: 1
            used_in: [years, territories, industry]
            driver: development
          projection_factor: {kind: factor, otherwise: required, used_in: [years, class_years], driver: trend}
          exposure_trend_factor: {kind: factor, used_in: [years], driver: trend, needs: [exposure_read]}
          yearly_loss_trend:
            kind: change
            used_in: [trend_steps]
            feeds: [projection_factor]
            alters: [complement_trend]
            typed_suspect_from: 0.3
          trend_point_excluded:
            kind: flag
            used_in: [point_years]
            alters: [loss_trend, premium_trend, product_adjustment_factor]
          count_development_factor:
            kind: factor
            otherwise: required
            used_in: [counted_years, half_years, territories]
            fills: [credibility_claims]
            driver: development
          year_weight: {kind: weight, used_in: [years], driver: experience}
          written_on_level_factor: {kind: factor, otherwise: required, used_in: [written]}
          commission_removal_factor: {kind: factor, otherwise: 1, used_in: [written]}
          written_adjustment_factor: {kind: factor, otherwise: 1, used_in: [written]}
          loss_link_ratio:
            kind: factor
            used_in: [loss_ages]
            feeds: [loss_development_factor]
            meaning: Of reported_loss. The growth from the age in age_months to the next, in place of the average.
          loss_link_excluded:
            kind: flag
            used_in: [loss_links]
            alters: [loss_link_ratio]
            meaning: Of reported_loss. 1 leaves that year's link at that age out of the averages.
          loss_tail_factor:
            kind: factor
            otherwise: 1
            used_in: [loss_triangle]
            feeds: [loss_development_factor]
            meaning: Of reported_loss. The growth after the age in age_months, or else after the last link.
          loss_tail_point_excluded:
            kind: flag
            used_in: [loss_ages]
            needs: [fitted_tail]
            feeds: [loss_tail_factor]
            meaning: Of reported_loss. 1 leaves the link at that age out of the fitted tail.
          paid_link_ratio:
            kind: factor
            used_in: [paid_ages]
            feeds: [paid_development_factor]
            alters: [loss_discount_factor]
            meaning: Of paid_loss. The growth from the age in age_months to the next, in place of the average.
          paid_link_excluded:
            kind: flag
            used_in: [paid_links]
            alters: [paid_link_ratio]
            meaning: Of paid_loss. 1 leaves that year's link at that age out of the averages.
          paid_tail_factor:
            kind: factor
            otherwise: 1
            used_in: [paid_triangle]
            feeds: [paid_development_factor]
            alters: [loss_discount_factor]
            meaning: Of paid_loss. The growth after the age in age_months, or else after the last link.
          paid_tail_point_excluded:
            kind: flag
            used_in: [paid_ages]
            needs: [fitted_tail]
            feeds: [paid_tail_factor]
            meaning: Of paid_loss. 1 leaves the link at that age out of the fitted tail.
          count_link_ratio:
            kind: factor
            used_in: [count_ages]
            feeds: [count_development_factor]
            meaning: Of reported_count. The growth from the age in age_months to the next, in place of the average.
          count_link_excluded:
            kind: flag
            used_in: [count_links]
            alters: [count_link_ratio]
            meaning: Of reported_count. 1 leaves that year's link at that age out of the averages.
          count_tail_factor:
            kind: factor
            otherwise: 1
            used_in: [count_triangle]
            feeds: [count_development_factor]
            meaning: Of reported_count. The growth after the age in age_months, or else after the last link.
          count_tail_point_excluded:
            kind: flag
            used_in: [count_ages]
            needs: [fitted_tail]
            feeds: [count_tail_factor]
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
            fills: [expected_loss_ratio]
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
          complement_pure_premium:
            {kind: cost, used_in: [indication], driver: complement, needs: [pure_premium, part_credible]}
          credibility:
            kind: portion
            used_in: [indication]
            driver: credibility
            operand: selected_credibility
            meaning: The weight of the experience, in place of any rule. It needs no claim count.
          prospective_price_per_unit: {kind: price, used_in: [indication, trends], feeds: [on_level_factor]}
          target_return: {kind: rate, used_in: [indication], feeds: [profit_provision]}
          premium_to_surplus: {kind: factor, used_in: [indication], needs: [target_return], feeds: [profit_provision]}
          investment_yield: {kind: rate, used_in: [indication], needs: [target_return], feeds: [profit_provision]}
          policyholder_funds_ratio:
            {kind: ratio, used_in: [indication], needs: [target_return], feeds: [profit_provision]}
          tax_rate: {kind: portion, used_in: [indication], needs: [target_return], feeds: [profit_provision]}
          prepaid_expense: {kind: portion, used_in: [indication], feeds: [policyholder_funds_ratio]}
          unearned_tax_share: {kind: portion, used_in: [indication], feeds: [policyholder_funds_ratio]}
          loss_cost_modification: {kind: factor, used_in: [indication]}
          risk_load: {kind: change, used_in: [indication]}
          loss_discount_factor: {kind: load, otherwise: required, used_in: [indication], driver: discounting}
          premium_discount_factor:
            kind: load
            otherwise: required
            used_in: [indication]
            driver: discounting
            feeds: [permissible_loss_ratio]
          interest_rate:
            {kind: change, used_in: [paid_triangle], feeds: [loss_discount_factor], typed_suspect_from: 0.3}
          fixed_expense: {kind: rate, otherwise: required, used_in: [indication], driver: expenses}
          variable_expense:
            {kind: rate, otherwise: required, used_in: [indication], driver: expenses, feeds: [permissible_loss_ratio]}
          profit_provision:
            {kind: rate, otherwise: required, used_in: [indication], driver: profit, feeds: [permissible_loss_ratio]}
          full_credibility_standard:
            kind: amount
            otherwise: required
            used_in: [indication]
            driver: credibility
            feeds: [credibility_constant]
          credibility_probability: {kind: share, used_in: [indication], feeds: [credibility_z_score]}
          credibility_tolerance:
            {kind: share, used_in: [indication], needs: [probability], feeds: [full_credibility_standard]}
          credibility_z_score:
            {kind: factor, used_in: [indication], needs: [tolerance], feeds: [full_credibility_standard]}
          credibility_constant: {kind: amount, used_in: [indication], driver: credibility, feeds: [credibility]}
          credibility_claims: {kind: amount, used_in: [indication], driver: credibility, feeds: [credibility]}
          complement_trend:
            kind: rate
            otherwise: required
            used_in: [indication]
            driver: complement
            feeds: [complement]
            typed_suspect_from: 0.3
          complement:
            kind: rate
            used_in: [indication]
            driver: complement
            needs: [loss_ratio, part_credible]
            typed_suspect_from: 0.7
          complement_method:
            kind: choice
            choices: [one_year_trend, trended_present_rates]
            used_in: [indication]
            feeds: [complement]
            meaning: How the complement of credibility is derived.
          prior_indicated_change: {kind: change, used_in: [indication], needs: [present_rates], feeds: [complement]}
          prior_approved_change: {kind: change, used_in: [indication], needs: [present_rates], feeds: [complement]}
          complement_years:
            {kind: factor, otherwise: 1, used_in: [indication], needs: [present_rates], feeds: [complement]}
          territory_credibility_standard:
            {kind: amount, otherwise: required, used_in: [deviation], fills: [selected_deviation]}
          policy_term_months:
            kind: whole
            otherwise: 12
            used_in: [indication, trends, rate_history, paid_triangle, open_ended]
            alters:
              - on_level_factor by parallelogram
              - written_on_level_factor by parallelogram
              - projection_factor
              - premium_trend_factor
              - loss_discount_factor
            acts: from_records
          rates_in_effect_months:
            kind: whole
            otherwise: 12
            used_in: [indication, trends]
            needs: [effective_date]
            alters: [projection_factor, premium_trend_factor]
          year_basis:
            kind: choice
            choices: [calendar, policy]
            used_in: [indication, trends, rate_history]
            alters:
              - on_level_factor by parallelogram
              - written_on_level_factor by parallelogram
              - projection_factor
              - premium_trend_factor
              - loss_discount_factor
            meaning: Calendar years with accident years, or policy years.
          link_average:
            kind: choice
            choices: [volume_weighted, simple, geometric, without_high_low]
            used_in: [triangle, averaged_ages]
            alters: [loss_link_ratio, paid_link_ratio, count_link_ratio]
          link_years:
            kind: whole
            used_in: [triangle, averaged_ages]
            alters: [loss_link_ratio, paid_link_ratio, count_link_ratio]
            meaning: How many of the latest links to average. Else all.
          tail_method:
            kind: choice
            choices: [none, exponential, inverse_power]
            used_in: [triangle]
            feeds: [loss_tail_factor, paid_tail_factor, count_tail_factor]
            meaning: The curve that is fitted to the selected links, and carried 100 periods on.
          tail_from_age:
            kind: whole
            used_in: [triangle]
            needs: [fitted_tail]
            feeds: [loss_tail_factor, paid_tail_factor, count_tail_factor]
            meaning: The age at which the first link of the fit starts. Else the first.
          tail_to_age:
            kind: whole
            used_in: [triangle]
            needs: [fitted_tail]
            feeds: [loss_tail_factor, paid_tail_factor, count_tail_factor]
            meaning: The age at which the last link of the fit starts. Else the last.
          claim_cap:
            kind: amount
            used_in: [claims, classes]
            acts: always
            alters: [loss_development_factor, excess_loss_factor]
          excess_loss_factor: {kind: load, otherwise: 1, used_in: [indication], driver: development}
          catastrophe_factor: {kind: load, otherwise: 1, used_in: [indication], driver: development}
          ulae_factor: {kind: load, otherwise: 1, used_in: [indication], driver: expenses}
          loss_trend:
            kind: change
            used_in: [indication, trends]
            needs: [rates_leave_room]
            feeds: [past_loss_trend, future_loss_trend]
            typed_suspect_from: 0.3
          past_loss_trend:
            kind: change
            used_in: [indication, trends]
            needs: [year_without_rate]
            feeds: [projection_factor]
            typed_suspect_from: 0.3
          future_loss_trend:
            kind: change
            used_in: [indication, trends]
            feeds: [projection_factor, complement_trend]
            typed_suspect_from: 0.3
          premium_trend:
            kind: change
            used_in: [indication, trends]
            feeds: [premium_trend_factor]
            alters: [complement_trend]
            typed_suspect_from: 0.3
          exposure_trend:
            kind: change
            used_in: [indication, trends]
            feeds: [exposure_trend_factor, premium_trend]
            alters: [loss_trend]
            acts: two_steps
            typed_suspect_from: 0.3
            meaning: >-
              The yearly growth of an exposure that inflates, such as payroll. The loss and premium trends
              include it.
          premium_trend_steps:
            kind: steps
            used_in: [indication, trends]
            feeds: [premium_trend_factor]
            meaning: Whether premium is trended in one step or two.
          trend_window:
            kind: whole
            used_in: [indication, trends, trend_points]
            alters: [loss_trend, premium_trend, product_adjustment_factor]
            meaning: How many of the latest points the chosen fit uses. Else all.
          trend_point_months:
            kind: whole
            used_in: [trend_points]
            alters: [loss_trend, premium_trend, premium_trend_factor, product_adjustment_factor]
            meaning: "The months that each point covers: 12 for years ending each quarter."
          trend_seasonality:
            kind: choice
            choices: ['yes', 'no']
            used_in: [trend_points]
            alters: [loss_trend, premium_trend, product_adjustment_factor]
            needs: [seasons]
            meaning: Whether points of under a year are fitted with seasons.
          reform_date:
            kind: date
            used_in: [indication, trend_points]
            feeds: [product_adjustment_factor]
            alters: [loss_trend]
            needs: [loss_fit]
            meaning: The date of a level shift in losses.
          selected_rate_change:
            kind: change
            used_in: [indication, rates, classes]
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
            needs: [policy_limit]
            meaning: Whether the base rate makes up for what the cap and the floor take.
          relativity_method:
            kind: choice
            choices: [adjusted_pure_premium, pure_premium, loss_ratio, glm, increased_limits, loss_elimination]
            used_in: [classes, relativity_method]
            fills: [selected_relativity]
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
            needs: [glm]
            fills: [selected_relativity]
            meaning: How the GLM's relativities of one variable must run, in the order of its bands or amounts.
          glm_penalty:
            kind: penalty
            words: [none, cross_validated]
            otherwise: none
            used_in: [classes]
            needs: [glm]
            fills: [selected_relativity]
            meaning: Draws the GLM toward the present manual, as if each level had this many more claims that bear it out.
          class_credibility_standard:
            kind: amount
            used_in: [classes, class_credibility_standard]
            needs: [credibility_by_standard]
            fills: [selected_relativity]
            meaning: The claims or exposure that make a level fully credible, for all variables or for one.
          class_credibility_basis:
            kind: choice
            choices: [claims, exposure, buhlmann_straub]
            used_in: [classes]
            fills: [selected_relativity]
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

        # One holds if `any` of its selections has one of the words listed, is `selected` at all, or has a value above
        # 0: `here`, in the same year, or `anywhere`. Those without `any` are facts of the data.
        conditions:
          fitted_tail: {words: a tail method is chosen, any: {tail_method: [exponential, inverse_power]}}
          prior_weighted:
            words: a method that uses it, such as Bornhuetter-Ferguson, has weight
            any: {reported_bf_weight: here, paid_bf_weight: here, reported_benktander_weight: here, expected_weight: here}
          paid_method:
            words: a paid method has weight
            any:
              paid_chain_ladder_weight: here
              paid_bf_weight: here
              paid_cape_cod_weight: anywhere
              prior_method: [paid_cape_cod, mean_ratio]
          mean_prior: {words: the prior method is the mean ratio, any: {prior_method: [mean_ratio]}}
          cape_cod:
            words: a Cape Cod method has weight or is the prior method
            any:
              reported_cape_cod_weight: anywhere
              paid_cape_cod_weight: anywhere
              prior_method: [reported_cape_cod, paid_cape_cod]
          loss_ratio: {words: the indication method is loss ratio, any: {indication_method: [loss_ratio]}}
          pure_premium: {words: the indication method is pure premium, any: {indication_method: [pure_premium]}}
          present_rates:
            words: the complement method is trended present rates
            any: {complement_method: [trended_present_rates]}
          target_return: {words: a target return is selected, any: {target_return: selected}}
          tolerance: {words: a credibility tolerance is selected, any: {credibility_tolerance: selected}}
          probability:
            words: a credibility probability or z score is selected
            any: {credibility_probability: selected, credibility_z_score: selected}
          glm: {words: the relativity method is the GLM, any: {relativity_method: [glm]}}
          credibility_by_standard:
            words: the class credibility basis is claims or exposure
            any: {class_credibility_basis: [claims, exposure], relativity_method: [increased_limits, loss_elimination]}
          policy_limit:
            words: a policy change cap or floor is selected
            any: {policy_change_cap: selected, policy_change_floor: selected}
          exposure_read:
            words: the indication method is pure premium, a load is per exposure, or relativities are indicated
            any:
              indication_method: [pure_premium]
              fixed_expense_per_exposure: selected
              catastrophe_per_exposure: selected
              reinsurance_per_exposure: selected
              relativity_method: [adjusted_pure_premium, pure_premium, loss_ratio, glm]
          two_steps: {words: premium is trended in two steps}
          year_without_rate: {words: a year before the latest has no yearly loss trend}
          rates_leave_room: {words: a year up to the latest has no yearly loss trend}
          loss_fit: {words: there are points of loss to fit}
          seasons: {words: there are enough points of under a year to fit seasons}
          part_credible: {words: the credibility is below 100%}
          effective_date: {words: the filing gives an effective date in place of its future accident date}
          from_records: {words: premium is earned from policy records}

        # From `suspect_from`, a value looks like a percentage. A change that is typed does so from
        # `typed_suspect_from`, its own or its kind's. A value has six `places`, unless it is per exposure.
        kinds:
          factor: {range: ['0.000001', '999.999999'], words: above 0 and below 1000, suspect_from: 50}
          load: {range: ['0.000001', '999.999999'], words: above 0 and below 1000, suspect_from: 2}
          ratio: {range: ['0', '999.999999'], words: at least 0 and below 1000, suspect_from: 10}
          weight: {range: ['0', '999.999999'], words: at least 0 and below 1000}
          rate: {range: ['-999.999999', '999.999999'], words: above -1000 and below 1000, suspect_from: 1}
          change:
            {range: ['-0.999999', '998.999999'], words: above -100% and below 999, suspect_from: 1, typed_suspect_from: 0.7}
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
