# An argument is SQL, such as a column's name, unless it is a number of places or part of a name.
macros:
  # credibility.sql
  - name: square_root_credibility
    description: Limited fluctuation credibility, the square root of claims / standard, from 0 to 1.
    arguments:
      - {name: claims}
      - {name: standard, description: The claims for full credibility.}
      - &places {name: places, description: The places to round to.}
  - name: credibility_weighted
    description: Credibility × experience + (1 − credibility) × complement. Null experience counts as 0.
    arguments: [{name: credibility}, {name: experience}, {name: complement}, *places]
  - name: three_way_blend
    description: >-
      Own experience first, the industry's with as much of its credibility as there is room for, and the present
      relativity with the rest. Unrounded.
    arguments:
      - {name: credibility}
      - {name: experience}
      - {name: industry_credibility}
      - {name: industry}
      - {name: present}
  - name: buhlmann_credibility
    description: Claims / (claims + K).
    arguments: [{name: claims}, {name: constant, description: Bühlmann's K.}, *places]
  - name: full_credibility_standard
    description: >-
      (z / tolerance)², the claims that keep a Poisson count within the tolerance with the probability of that z.
    arguments: [{name: z_score}, {name: tolerance}]
  - name: trended_present_rates
    description: What was indicated last time and not taken, trended to the new rates.
    arguments: [{name: prior_indicated}, {name: prior_approved}, {name: trend}, {name: years}, *places]

  # development.sql
  - name: implied_development
    description: Ultimate over reported, or 1 where nothing is reported.
    arguments: [{name: ultimate}, {name: reported}, *places]
  - name: development_adjustment
    description: The implied development, unrounded, over the selected.
    arguments: [{name: ultimate}, {name: reported}, {name: selected}, *places]
  - name: link_averages
    description: >-
      Aggregate. The link ratios' volume-weighted, simple and geometric means, and their mean without the high and
      low, as four columns. Reads `link_ratio`, `amount` and `next_amount`.
    arguments:
      - {name: condition, description: Which links to average.}
      - {name: prefix, description: Goes before each column's name.}
      - *places
  - name: unreported_loss
    description: >-
      Bornhuetter-Ferguson's losses still to be reported, premium × expected loss ratio × (1 − 1 / development).
    arguments:
      - {name: premium}
      - {name: expected_loss_ratio}
      - &development_factor {name: development_factor, description: To ultimate.}
      - *places
  - name: triangle_measures
    description: The measures of a triangle, and the input column of each.
  - name: tail_time
    description: >-
      What ln(link − 1) is a straight line against, as a double. By `tail_method`, the period for exponential decay,
      and its logarithm for the inverse power curve.
    arguments: [{name: period}]
  - name: tail_growth
    description: A fitted tail's link less 1, as a double. Reads `intercept` and `slope`.
    arguments: [{name: period}]

  # earning.sql
  - name: parallelogram_share
    description: >-
      The parallelogram method. The share of a year's earned premium that is written between two times and earned
      between two others. All are in months.
    arguments:
      - {name: written_from}
      - {name: written_until}
      - {name: earned_from}
      - {name: earned_until}
      - &term {name: term, description: In months.}
      - *places
  - name: twice_earned
    description: Twice the area earned so many months after writing starts, a triangle for one term and then a band.
    arguments: [{name: months}, *term]
  - name: daily_rate
    description: What a transaction earns each day, in whole twelfth places, so that sums of it are exact.
    arguments: [{name: amount}, {name: days}]
  - name: earned_before
    description: What a group of transactions has earned before a day, in twelfth places.
    arguments: [{name: day}, {name: measure, description: The prefix of the group's sums.}]
  - name: from_twelfth_places
    description: Whole twelfth places as an amount, to six places.
    arguments: [{name: units}]

  # fiscal.sql
  - name: fiscal_year
    description: The year that a day falls in, named for the calendar year in which it ends. Reads `year_end_month`.
    arguments: [{name: day}]
  - name: first_day_of
    description: The date on which a fiscal year starts.
    arguments: [{name: year}, &year_end_month {name: year_end_month, description: From 1 to 12.}]
  - name: month_number
    description: The month that a day falls in, counted from the year 0.
    arguments: [{name: day}]
  - name: steps_back
    description: >-
      How many of a triangle's diagonals before the latest a day first shows in. Reads `valuation_month` and
      `age_step_months`.
    arguments: [{name: day}]
  - name: next_renewal
    description: The first renewal after a day, of a policy that renews every term from its start.
    arguments: [{name: start}, {name: day}, *term]

  # limits.sql
  - name: limited_loss
    description: The losses of a band of claims, each limited to a size that does not fall within the band.
    arguments: [{name: size}]
  - name: chained
    description: The product of positive factors over a window, as a double.
    arguments: [{name: factor}, {name: window}]
  - name: within_limits
    description: A change, kept between a floor and a cap. A null limit is no limit.
    arguments: [{name: change}, {name: floor}, {name: cap}]
  - name: off_balance_factor
    description: What the territories that no limit holds must be scaled by, for the book to reach its target.
    arguments: [{name: target_premium}, {name: held_premium}, {name: free_premium}]

  # manual.sql
  - name: manual_premium
    description: >-
      Exposure × (base rate × relativity + fee, or the minimum if that is more), as a double. Null without a base
      rate.
    arguments: [{name: exposure}, {name: relativity}, {name: base_rate}, {name: fee}, {name: minimum}]
  - name: as_amount
    description: A double as an amount that adds up exactly.
    arguments: [{name: value}]
  - name: as_cents
    description: A double as an amount, rounded to the cent.
    arguments: [{name: value}]
  - name: is_holdout
    description: True for a fifth of the policies, the same on every run and engine.
    arguments: [{name: policy_id}]
  - name: fold_of
    description: A policy's fifth of the book. The holdout is 0, and the folds of cross-validation are 1 to 4.
    arguments: [{name: policy_id}]
  - name: to_base
    description: Window function. A row's value against that of its variable's base level.
    arguments: [{name: value}, *places]
  - name: rounding_of
    description: How far an exposure as given may stand from the true one.
    arguments: [{name: exposure}]
  - name: whole_term_exposure
    description: The exposure of a transaction that covers a share of its term, were it for the whole.
    arguments: [{name: exposure}, {name: share}, {name: unit, description: The policy's own unit of exposure.}]
  - name: daily_exposures
    description: >-
      Aggregate over one policy's transactions that cover a day, with one set of levels. Gives their `net_daily` and
      `most_daily` exposure.
    arguments: [{name: exposure}, {name: effective_on}, {name: expires_on}]
  - name: is_in_force
    description: >-
      Window function over the rows of `daily_exposures`. True where over a twentieth of the exposure is left.
    arguments: [{name: policy, description: The columns that name a policy.}]

  # profit.sql
  - name: operating_return
    description: Underwriting profit after tax, and what the policyholders' funds earn, for each dollar of premium.
    arguments:
      - &profit_provision {name: profit_provision, description: PR.}
      - {name: tax_rate}
      - &funds_ratio {name: funds_ratio, description: Policyholders' funds over premium.}
      - &investment_yield {name: investment_yield, description: After tax.}
  - name: return_on_surplus
    description: Operating return × premium to surplus, plus the yield that the surplus earns.
    arguments: [{name: operating_return}, {name: premium_to_surplus}, *investment_yield]
  - name: provision_for_return
    description: The profit provision at which the return on surplus is the target.
    arguments:
      - {name: target}
      - {name: premium_to_surplus}
      - *investment_yield
      - {name: tax_rate}
      - *funds_ratio
      - {name: reserve_ratio, description: How far each point of profit lowers the funds ratio.}
      - *places

  # rate_change.sql
  - name: variable_permissible_loss_ratio
    description: PDF − VE − PR, the share of premium that is left for losses and fixed expenses.
    arguments:
      - &premium_discount_factor {name: premium_discount_factor, description: PDF.}
      - &variable_expense {name: variable_expense, description: VE.}
      - *profit_provision
  - name: rate_change
    description: The indicated change, (loss ratio × LDF + FE) / (PDF − VE − PR) − 1.
    arguments:
      - {name: loss_ratio}
      - &loss_discount_factor {name: loss_discount_factor, description: LDF.}
      - &fixed_expense {name: fixed_expense, description: FE.}
      - *premium_discount_factor
      - *variable_expense
      - *profit_provision
      - *places
      - &available {name: available, description: "PDF − VE − PR, where the caller has worked that out."}
  - name: permissible_loss_ratio
    description: The loss ratio at which the indicated change is zero, (PDF − VE − PR − FE) / LDF.
    arguments:
      - *loss_discount_factor
      - *fixed_expense
      - *premium_discount_factor
      - *variable_expense
      - *profit_provision
      - *places
      - *available
  - name: indicated_rate
    description: The pure premium method's rate, (pure premium × LDF + fixed costs) / (PDF − VE − PR).
    arguments: [{name: pure_premium}, *loss_discount_factor, {name: fixed_costs}, *available, *places]
  - name: relative_change
    description: New over old, less 1.
    arguments: [{name: new}, {name: old}, *places]
  - name: available_share
    description: >-
      Of a row of operands, the share of premium that is left for losses and fixed expenses, after adjustment
      expense. A selected permissible loss ratio stands for the variable expense and the profit.
  - name: needed
    description: Loss × LDF + fixed costs, as a share of premium or for each exposure.
    arguments: [{name: loss}, *loss_discount_factor, {name: fixed_costs}]

  # relativity.sql
  - name: relativity
    description: >-
      Window function. A row's value against that of its coverage's total row. Null unless the total is above zero.
    arguments: [{name: value}, *places]

  # time.sql
  - name: month_position
    description: A date as months since the year 0. A day counts pro rata within its month.
    arguments: [{name: day}]
  - name: years_between
    description: The years from one month position to another. A month is a twelfth of a year.
    arguments: [{name: from_month}, {name: to_month}, *places]
  - name: months_in
    description: The months in a part of a year.
    arguments: [&part {name: part, description: "Such as h1 or q3, or null for the whole year."}]
  - name: months_before
    description: The months of a year before a part of it starts.
    arguments: [*part]
  - name: start_month
    description: When a year starts, in months since the year 0. It is named for the calendar year of its end.
    arguments: [{name: year}, *year_end_month]
  - name: end_of_month
    description: When a day's month ends, in months since the year 0.
    arguments: [{name: day}]
  - name: month_end_date
    description: The last day of the month that ends so many months after the year 0.
    arguments: [{name: month}]

  # trend.sql
  - name: covariation
    description: Aggregate. The sum of the products of two columns' departures from their means.
    arguments: [{name: x}, {name: y}]
  - name: partial_slope
    description: >-
      The least squares coefficient of x, beside a second variable z, from their covariations with each other and
      with y.
    arguments: [{name: xy}, {name: zy}, {name: xx}, {name: zz}, {name: xz}]
  - name: student_t
    description: The 97.5th percentile of Student's t, to six places, for a 95% interval.
    arguments: [{name: freedom, description: The degrees of freedom.}]
  - name: with_exposure_trend
    description: A trend for each unit of exposure, compounded with the growth of that exposure. Reads `exposure_trend`.
    arguments: [{name: trend}, *places]
  - name: projected_exposure
    description: >-
      Window function. Of a row of operands, earned exposure × its trend factor. Null unless some year of the coverage
      has one.
    arguments: [{name: coverage, description: The columns that name a coverage.}]
  - name: from_log
    description: A trend point from 100 times its logarithm, which is how it is fitted. A double.
    arguments: [{name: value}]
  - name: projection_factor
    description: (1 + past trend)^past years × (1 + future trend)^future years.
    arguments: [{name: past_trend}, {name: past_years}, {name: future_trend}, {name: future_years}, *places]
  - name: retrended
    description: A factor that holds so many years of a trend, with that trend moved by a step.
    arguments: [{name: factor}, {name: trend}, {name: step}, {name: years}, *places]

  # ultimates.sql
  - name: ultimate_methods
    description: The names of the methods that can be weighted into an ultimate.
  - name: has_method_weights
    description: Of a row of operands, whether its year has a weight on any method.
  - name: is_blended
    description: Window function. Whether the coverage takes its ultimates from `ultimate_selection`.
    arguments: [{name: coverage, description: The columns that name a coverage.}]
  - name: used_up_premium
    description: Premium / development, the premium that the losses to date have used up.
    arguments: [{name: premium}, *development_factor, *places]
  - name: restated
    description: A ratio at future costs and present rates, brought back to a year's own. Null from 999 up.
    arguments: [{name: loss_ratio}, {name: restating_factor}]
  - name: benktander
    description: Bornhuetter-Ferguson again, with its own ultimate as the prior.
    arguments: [{name: reported}, {name: bornhuetter_ferguson}, *development_factor, *places]
