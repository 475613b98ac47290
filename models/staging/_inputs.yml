# The summary inputs and their columns. The macro stage reads this, and says what each meta key means.
anchors:
  # The seeds load only where onlevel is the root project, and never in a host that installs it.
  - &example {enabled: "{{ (project_name == 'onlevel' and var('onlevel_examples', true)) | as_bool }}"}
  - &code {meta: {kind: code, key: true}}
  - &any_code {meta: {kind: code, key: true, allows: ["*"]}}
  - &money {meta: {kind: money}}
  - &count {meta: {kind: count}}
  - &factor {meta: {kind: factor}}
  - &exposure {meta: {kind: exposure, at_least: 0}}
  - &optional_text {meta: {kind: text, optional: true}}
  - &optional_date {meta: {kind: date, optional: true}}
  - &optional_money {meta: {kind: money, optional: true}}
  - &part
    name: part
    description: The half or quarter of the year, if the row is not for all of it.
    config: {meta: {kind: name, key: true, optional: true, choices: [h1, h2, q1, q2, q3, q4]}}
  - &filing {name: filing, description: The filing's code., config: *code}
  - &segment {name: segment, description: "The class of business, such as taxis.", config: *code}
  - &coverage {name: coverage, description: The coverage's code., config: *code}
  - &territory {name: territory, description: The territory's code., config: *code}
  - &year {name: year, description: The experience year., config: {meta: {kind: year, key: true}}}
  - &scenario
    name: scenario
    description: The scenario that the row belongs to.
    config: {meta: {kind: code, key: true, optional: true, default: base, pass_text: true}}
  - &any_segment {name: segment, description: "A segment, or * for all.", config: *any_code}
  - &any_coverage {name: coverage, description: "A coverage, or * for all.", config: *any_code}
  - &selected_value
    name: value
    description: The selected value, or `indicated` to use the derived one.
    config: {meta: {kind: text}}
  - &reason {name: reason, description: Why it was selected., config: *optional_text}
  - &reported_loss {name: reported_loss, description: Paid losses plus case reserves., config: *money}
  - &reported_count {name: reported_count, description: Claims reported., config: *count}
  - &ultimate_loss {name: ultimate_loss, description: Losses developed to ultimate., config: *money}
  - &ultimate_count {name: ultimate_count, description: Claims developed to ultimate., config: *count}
  - &earned_premium {name: earned_premium, description: Premium earned in the year., config: *money}
  - &earned_exposure {name: earned_exposure, description: Exposure earned in the year., config: *exposure}

models:
  - name: stg_spellings
    description: The spelling that stands for each code, where a filing types it in several ways.

  - &filings_input
    name: stg_filings
    description: One row for each filing. The onlevel command needs none where there is only one filing.
    columns:
      - *filing
      - {name: insurer, description: Who files., config: *optional_text}
      - {name: jurisdiction, description: Where it is filed., config: *optional_text}
      - {name: prepared_on, description: The date on the exhibits., config: *optional_date}
      - name: future_accident_date
        description: The average accident date under the new rates.
        config: *optional_date
      - {name: effective_date, description: The day on which the new rates start., config: *optional_date}
      - {name: valuation_date, description: The last day of records to use., config: *optional_date}
      - name: age_step_months
        description: The step between the ages of a triangle built from records, halves or quarters.
        config: {meta: {kind: whole, optional: true, default: 12, choices: [3, 6, 12]}}
      - name: year_end_month
        description: The month in which each year ends. A year is named for the calendar year of its end.
        config: {meta: {kind: whole, optional: true, default: 12, below: 13}}
      - name: expiry_day
        description: Whether a policy transaction earns on its expires_on (inclusive) or not (exclusive, the default).
        config: {meta: {kind: name, optional: true, choices: [exclusive, inclusive]}}
      - name: nil_claims
        description: Whether claims with nothing paid or reserved are counted (the default) or left_out of the counts.
        config: {meta: {kind: name, optional: true, choices: [counted, left_out]}}

  - &labels_input
    name: stg_labels
    description: Printed names, and their order.
    columns:
      - *filing
      - name: kind
        description: What the label names.
        config: {meta: {kind: name, key: true, choices: [segment, coverage, territory, scenario, column]}}
      - name: code
        description: The code or column name that it stands for.
        config: {meta: {kind: text, key: true, allows: [total]}}
      - {name: label, description: The name to print., config: {meta: {kind: text}}}
      - name: position
        description: Its place in the order.
        config: {meta: {kind: whole, at_least: 0, optional: true}}

  - &premiums_input
    name: stg_premiums
    description: Premium by year. Its rows are the years of the rate level exhibit.
    columns:
      - *filing
      - *segment
      - *coverage
      - *year
      - name: earned_premium
        description: Premium earned in the year. The pure premium method needs only the exposure.
        config: {meta: {kind: money, blank_beside: earned_exposure}}
      - name: written_premium
        description: Premium written in the year. The latest year's weights the overall change.
        config: *optional_money
      - name: earned_exposure
        description: Exposure earned in the year, for trends and the pure premium method.
        config: {meta: {kind: exposure, at_least: 0, optional: true}}
      - name: price_per_unit
        description: The average earned price of a unit, for on-levelling. Else premium over exposure.
        config: {meta: {kind: exposure, per_unit: true, places: 12, type: 'decimal(24, 12)', above: 0, optional: true}}
      - name: earned_months
        description: For a latest year that is only part earned, how many of its months are.
        config: {meta: {kind: whole, below: 13, optional: true}}

  - &losses_input
    name: stg_losses
    description: Losses by accident year.
    columns:
      - *filing
      - *segment
      - *coverage
      - *year
      - name: reported_loss
        description: Paid losses plus case reserves. Paid losses alone are enough.
        config: {meta: {kind: money, blank_beside: paid_loss}}
      - {name: paid_loss, description: Paid losses., config: *optional_money}
      - name: excess_loss
        description: The reported losses above a cap on each claim, which reported_loss leaves out.
        config: *optional_money

  - &counts_input
    name: stg_counts
    description: Reported claims by accident year.
    columns: [*filing, *segment, *coverage, *year, *reported_count]

  - &factors_input
    name: stg_factors
    description: Selected factors.
    columns:
      - *filing
      - *scenario
      - *any_segment
      - *any_coverage
      - name: territory
        description: A territory, or * for all.
        config: {meta: {kind: code, key: true, allows: ["*"], optional: true, default: "*", pass_text: true}}
      - name: year
        description: A year, or * for all.
        config: {meta: {kind: year, key: true, allows: ["*"]}}
      - name: age_months
        description: An age of development, or * for all.
        config: {meta: {kind: whole, key: true, allows: ["*"], optional: true, default: "*", pass_text: true}}
      - {name: factor, description: The factor's name., config: {meta: {kind: name, key: true}}}
      - *selected_value
      - *reason
      - name: variable
        description: For selected_relativity and variable_held, the rating variable.
        config: {meta: {kind: text, key: true, optional: true}}
      - name: level
        description: For selected_relativity, the level of that variable.
        config: {meta: {kind: text, key: true, optional: true, allows: [total]}}

  - &assumptions_input
    name: stg_assumptions
    description: Expenses, profit, discounting, credibility and other choices that hold for all years.
    columns:
      - *filing
      - *scenario
      - *any_segment
      - *any_coverage
      - {name: assumption, description: The assumption's name., config: {meta: {kind: name, key: true}}}
      - *selected_value
      - *reason
      - name: age_months
        description: For link_average and link_years, the age at which the link starts, or * for all.
        config: {meta: {kind: whole, tells_apart: true, allows: ["*"], optional: true, default: "*"}}
      - name: variable
        description: For a choice of the class plan, the one rating variable that it is for.
        config: {meta: {kind: text, key: true, optional: true}}

  - &decisions_input
    name: stg_decisions
    description: Selections as the workbench records them. The last row for a key takes the place of any other.
    columns:
      - *filing
      - *scenario
      - *any_segment
      - *any_coverage
      - name: territory
        description: A territory, or * for all.
        config: {meta: {kind: code, key: true, allows: ["*"], optional: true, default: "*"}}
      - name: year
        description: A year, or * for all.
        config: {meta: {kind: year, key: true, allows: ["*"], optional: true, default: "*"}}
      - name: age_months
        description: An age of development, or * for all.
        config: {meta: {kind: whole, key: true, allows: ["*"], optional: true, default: "*"}}
      - {name: variable, description: The rating variable., config: {meta: {kind: text, key: true, optional: true}}}
      - name: level
        description: The level of that variable.
        config: {meta: {kind: text, key: true, optional: true, allows: [total]}}
      - name: name
        description: Any factor or assumption, or `scenario` to make one that selects nothing yet.
        config: {meta: {kind: name, key: true, repeats: true}}
      - {name: value, description: A blank withdraws the decision., config: *optional_text}
      - *reason
      - {name: decided_at, description: When., config: *optional_text}
      - {name: decided_by, description: By whom., config: *optional_text}
      - {name: indication_before, description: "For the history, as it was then.", config: *optional_text}
      - {name: indication_after, description: Likewise., config: *optional_text}
      - {name: indication_of, description: "Their segment and coverage, if the row has *.", config: *optional_text}
      - {name: value_before, description: For the history. The value that it replaced., config: *optional_text}
      - {name: undoes, description: The decided_at of the change that it undoes., config: *optional_text}
      - name: carried_from
        description: The review that it was carried from, until it is confirmed.
        config: *optional_text

  - &premium_levels_input
    name: stg_premium_levels
    description: Premium as charged and at present rates, from which the on-level factors follow.
    columns:
      - *filing
      - *segment
      - *coverage
      - *year
      - {name: written_premium, description: Premium written in the year., config: *money}
      - {name: on_level_written_premium, description: The same at present rates., config: *money}
      - *earned_premium
      - {name: on_level_earned_premium, description: The same at present rates., config: *money}

  - &levies_input
    name: stg_levies
    description: A levy that the industry's losses include, to be taken out of them.
    columns:
      - *filing
      - *segment
      - *coverage
      - *year
      - {name: levy_per_vehicle, description: The levy on each vehicle., config: {meta: {kind: money, per_unit: true}}}
      - name: levy_adjustment_factor
        description: The share of the year in which it applied.
        config: {meta: {kind: factor, at_least: 0}}
      - {name: earned_vehicles, description: The industry's earned vehicles., config: *exposure}
      - {name: unfactored_loss, description: The industry's reported losses., config: *money}
      - {name: loss_development_factor, description: The industry's development., config: *factor}
      - {name: ulae_factor, description: The load for unallocated adjustment expense., config: *factor}

  - &half_year_development_input
    name: stg_half_year_development
    description: Reported and ultimate values by accident half-year, which imply development factors.
    columns:
      - *filing
      - *segment
      - *coverage
      - *year
      - {name: half, description: 1 or 2., config: {meta: {kind: whole, key: true, below: 3}}}
      - *reported_loss
      - *ultimate_loss
      - *reported_count
      - *ultimate_count

  - &territory_experience_input
    name: stg_territory_experience
    description: The insurer's own experience by territory.
    columns:
      [*filing, *segment, *coverage, *territory, *year, *earned_exposure, *reported_loss, *reported_count]

  - &industry_experience_input
    name: stg_industry_experience
    description: The industry's experience by territory.
    columns:
      [*filing, *segment, *coverage, *territory, *year, *earned_exposure, *ultimate_loss, *ultimate_count]

  - &territory_rates_input
    name: stg_territory_rates
    description: Present rates by territory. Its rows are the territories of the deviation exhibit.
    columns:
      - *filing
      - *segment
      - *coverage
      - *territory
      - {name: written_exposure, description: The latest year's written exposure., config: *exposure}
      - name: base_premium
        description: The present base premium.
        config: {meta: {kind: money, per_unit: true, places: 12, type: 'decimal(24, 12)', above: 0}}
      - {name: average_differential, description: The mean of the other rating factors., config: *factor}
      - name: industry_distribution_factor
        description: Brings the industry's mix of risks to the insurer's. Needed with industry experience.
        config: {meta: {kind: factor, optional: true}}

  - &rate_changes_input
    name: stg_rate_changes
    description: The history of approved rate changes.
    columns:
      - *filing
      - *segment
      - *coverage
      - {name: effective_on, description: The day it took effect., config: {meta: {kind: date, key: true}}}
      - name: rate_change
        description: The change, as 0.05 or 5%. Different changes on one day compound.
        config: {meta: {kind: rate, tells_apart: true, pass_text: true}}
      - name: applies_to
        description: Policies written from that day, all that are in force, or only new business or renewals.
        config:
          meta: {kind: name, key: true, optional: true, default: written, choices: [written, in_force, new, renewal]}
      - name: renewal_effective_on
        description: The day it took effect for renewals, if that is another.
        config: {meta: {kind: date, optional: true}}
      - name: business
        description: Either new or renewal, if the row is for only one of them.
        config: {meta: {kind: name, optional: true, tells_apart: true, pass_text: true}}
      - name: renewal_share
        description: The share of written premium that is renewals, where they have their own date or change. Else half.
        config: {meta: {kind: rate, optional: true, at_least: 0, at_most: 1}}

  - &triangles_input
    name: stg_triangles
    description: Cumulative losses and claims by accident period and age. A measure may be empty throughout.
    columns:
      - *filing
      - *segment
      - *coverage
      - *year
      - *part
      - name: age_months
        description: Months from the start of the accident period.
        config: {meta: {kind: whole, key: true, below: 1201, stand_ins: [valued_on, lag], reinterpreted: true}}
      - name: valued_on
        description: In place of the age, the last day of the month of valuation, or the year at whose end it was.
        config: {meta: {kind: date, optional: true, or_year: true}}
      - name: lag
        description: In place of the age, the year of development. The accident year itself is 1.
        config: {meta: {kind: whole, optional: true, below: 101}}
      - {name: reported_loss, description: Paid losses plus case reserves., config: *optional_money}
      - {name: paid_loss, description: Paid losses., config: *optional_money}
      - {name: reported_count, description: Claims reported., config: {meta: {kind: count, optional: true}}}

  - &trend_points_input
    name: stg_trend_points
    description: Trend data that is already summarised.
    columns:
      - *filing
      - *segment
      - *coverage
      - name: series
        description: loss_cost, frequency, severity, average_premium, or a name of your own.
        config: {meta: {kind: name, key: true}}
      - *year
      - *part
      - {name: value, description: The point., config: {meta: {kind: number}}}

  - &expenses_input
    name: stg_expenses
    description: Expense ratios by item, to be split into fixed and variable.
    columns:
      - *filing
      - *segment
      - *coverage
      - {name: item, description: The kind of expense., config: {meta: {kind: text, key: true}}}
      - {name: ratio, description: Its share of premium., config: {meta: {kind: rate, below: 1}}}
      - name: fixed_share
        description: The part of it that does not vary with premium.
        config: {meta: {kind: rate, at_least: 0, at_most: 1}}
      - name: prepaid_share
        description: The part of it that is paid when a policy is written, and so earns no investment income.
        config: {meta: {kind: rate, at_least: 0, at_most: 1, optional: true}}

  - &financials_input
    name: stg_financials
    description: Amounts from the insurer's statements, which support the profit provision.
    columns:
      - *filing
      - name: item
        description: What the amount is. The entries of one item are averaged.
        config:
          meta:
            kind: name
            key: true
            choices:
              [earned_premium, unearned_premium, delayed_remission, unpaid_loss, incurred_loss, investment_income,
              invested_assets, realized_gains, unrealized_gains, assets_for_gains, net_written_premium, surplus]
      - name: entry
        description: Tells apart the amounts of one item, such as opening and closing.
        config: {meta: {kind: text, key: true, optional: true}}
      - {name: amount, description: "In any unit, if all are in the same.", config: *money}

  - &load_history_input
    name: stg_load_history
    description: The history from which the catastrophe and ULAE loads follow.
    columns:
      - *filing
      - *segment
      - *coverage
      - *year
      - {name: loss, description: Losses without catastrophes and ULAE., config: *money}
      - {name: catastrophe_loss, description: Catastrophe losses., config: *optional_money}
      - {name: ulae, description: Unallocated loss adjustment expense., config: *optional_money}

  - name: stg_variables
    description: The number by which the models know each rating variable.

  - &rating_factors_input
    name: stg_rating_factors
    description: The present manual. One row for each level of each rating variable.
    columns:
      - *filing
      - *segment
      - *coverage
      - name: variable
        description: The heading of a further column of the experience.
        config: {meta: {kind: text, key: true}}
      - {name: level, description: "A code in that column, or a band's name.", config: {meta: {kind: text, key: true}}}
      - name: relativity
        description: The present factor. Blank at every level, it tries a variable that the manual lacks.
        config: {meta: {kind: factor, pass_text: true, default: 1}}
      - name: at_least
        description: For a band of numbers, where it starts.
        config: {meta: {kind: number, optional: true}}
      - {name: below, description: Where it ends., config: {meta: {kind: number, optional: true}}}

  - &claim_sizes_input
    name: stg_claim_sizes
    description: Claims by band of size, to price limits and deductibles where there is no list of claims.
    columns:
      - *filing
      - *segment
      - *coverage
      - name: policy_limit
        description: The limit of the policies that had these claims. Blank if none cut them.
        config: &size {meta: {kind: money, key: true, optional: true, above: 0, per_unit: true}}
      - name: deductible
        description: Their deductible, if they had one.
        config: {meta: {kind: money, key: true, optional: true, at_least: 0, per_unit: true}}
      - name: up_to
        description: The largest size in the band, which starts above the band before. Blank in an open last band.
        config: *size
      - {name: claim_count, description: The claims in the band., config: {meta: {kind: count, at_least: 0}}}
      - {name: loss, description: "Their whole amounts, trended.", config: {meta: {kind: money, at_least: 0}}}

  - &rating_steps_input
    name: stg_rating_steps
    description: The manual's order of calculation. Each step works on one running value.
    columns:
      - *filing
      - *any_segment
      - *any_coverage
      - &manual
        name: manual
        description: The one manual that has the row, or blank for both.
        config: {meta: {kind: name, key: true, optional: true, choices: [present, proposed]}}
      - name: scope
        description: Whether the step rates each row of the book, or follows once for each policy.
        config: {meta: {kind: name, key: true, optional: true, default: coverage, choices: [coverage, policy]}}
      - name: step
        description: The step's number, which gives the order.
        config: {meta: {kind: count, key: true, at_least: 0, below: 1000000}}
      - name: operation
        description: What the step does to the running value.
        config: {meta: {kind: name, choices: [start, multiply, divide, add, subtract, at_least, at_most]}}
      - name: operand
        description: A number, an earlier step's name, a table, a variable, a column of the book, or base_rate.
        config: {meta: {kind: text}}
      - name: round_to
        description: The unit to which the result is rounded, such as 1 or 0.01.
        config: {meta: {kind: factor, optional: true, below: 1000000, type: "decimal(12, 6)"}}
      - {name: name, description: A name by which later steps read the result., config: *optional_text}
      - &description {name: description, description: Words for the rate pages., config: *optional_text}

  - &rating_tables_input
    name: stg_rating_tables
    description: The manual's tables, with a further column for each variable that a table is keyed on.
    columns:
      - *filing
      - *any_segment
      - *any_coverage
      - *manual
      - name: table_name
        description: The name by which a step reads the table.
        config: {meta: {kind: text, key: true, repeats: true}}
      - {name: value, description: "A factor, a rate or an amount.", config: {meta: {kind: number, pass_text: true}}}
      - {name: interpolate, description: The key along which values run in straight lines., config: *optional_text}
      - *description

  - &rating_groups_input
    name: stg_rating_groups
    description: Variables that are made from a column of the book, as a territory is from postal codes.
    columns:
      - *filing
      - *any_segment
      - *any_coverage
      - *manual
      - {name: variable, description: The variable that is made., config: {meta: {kind: text, key: true, repeats: true}}}
      - {name: from_column, description: The column of the book that it is made from., config: {meta: {kind: text}}}
      - {name: level, description: The variable's level., config: {meta: {kind: text, key: true}}}
      - name: code
        description: A value of that column. A row with no code and no band takes every other value.
        config: *optional_text
      - name: at_least
        description: For a band of numbers, where it starts.
        config: {meta: {kind: number, optional: true}}
      - {name: below, description: Where it ends., config: {meta: {kind: number, optional: true}}}

  - &impact_variables_input
    name: stg_impact_variables
    description: The variables and columns of the book by which the change to whole policies is shown.
    columns:
      - *filing
      - *any_segment
      - {name: variable, description: "A variable, or a column such as county.", config: {meta: {kind: text, key: true}}}

  - &comparisons_input
    name: stg_comparisons
    description: Pairs to compare, besides each scenario with its base.
    columns:
      - *filing
      - *scenario
      - name: from_filing
        description: The filing to start from, if it is another.
        config: {meta: {kind: code, key: true, optional: true}}
      - name: from_scenario
        description: The scenario to start from.
        config: {meta: {kind: code, key: true, optional: true, default: base}}

  - &prior_review_input
    name: stg_prior_review
    description: What the last review selected and expected, as onlevel next writes it. It moves no indication.
    columns:
      - *filing
      - *any_segment
      - *any_coverage
      - name: item
        description: A factor or assumption, or reported_loss, ultimate_loss, or pattern (a factor to ultimate by age).
        config: {meta: {kind: name, key: true}}
      - {name: territory, description: "Its territory, if any.", config: &prior_key {meta: {kind: code, key: true, optional: true}}}
      - {name: variable, description: "Its rating variable, if any.", config: *prior_key}
      - {name: level, description: "Its level of that variable, if any.", config: *prior_key}
      - {name: year, description: "Its year, if any.", config: {meta: {kind: year, key: true, optional: true}}}
      - name: age_months
        description: Its age, if any. For reported_loss, how old the year was.
        config: {meta: {kind: whole, key: true, optional: true}}
      - {name: figure, description: The number that applied., config: {meta: {kind: figure, optional: true}}}
      - {name: choice, description: The method or date that applied., config: *optional_text}
      - name: basis
        description: Where a factor or assumption came from.
        config: {meta: {kind: name, optional: true, choices: [selected, indicated, default]}}

  - &published_input
    name: stg_published
    description: Printed figures to tie out against. No exhibit reads them.
    columns:
      - *filing
      - *scenario
      - {name: exhibit, description: The exhibit's table., config: {meta: {kind: name, key: true}}}
      - name: segment
        description: The figure's segment.
        config: &figure_key {meta: {kind: code, key: true, optional: true, allows: [total]}}
      - {name: coverage, description: "Its coverage, or total.", config: *figure_key}
      - {name: territory, description: "Its territory, or total.", config: *figure_key}
      - name: period
        description: Its year, or total.
        config: {meta: {kind: period, key: true, optional: true, allows: [total]}}
      - name: row_key
        description: Any further key of its row.
        config: {meta: {kind: text, key: true, optional: true, allows: [total]}}
      - {name: column_name, description: Its column., config: {meta: {kind: name, key: true}}}
      - name: printed
        description: The figure with the places that it was printed with.
        config: {meta: {kind: figure, keep_text: true}}
      - name: tolerance
        description: The largest difference that the source's own rounding explains.
        config: {meta: {kind: figure, at_least: 0, optional: true, default: 0}}

seeds:
  - {<<: *filings_input, name: filings, config: *example}
  - {<<: *labels_input, name: labels, config: *example}
  - {<<: *premiums_input, name: premiums, config: *example}
  - {<<: *losses_input, name: losses, config: *example}
  - {<<: *counts_input, name: counts, config: *example}
  - {<<: *factors_input, name: factors, config: *example}
  - {<<: *assumptions_input, name: assumptions, config: *example}
  - {<<: *decisions_input, name: decisions, config: *example}
  - {<<: *premium_levels_input, name: premium_levels, config: *example}
  - {<<: *levies_input, name: levies, config: *example}
  - {<<: *half_year_development_input, name: half_year_development, config: *example}
  - {<<: *territory_experience_input, name: territory_experience, config: *example}
  - {<<: *industry_experience_input, name: industry_experience, config: *example}
  - {<<: *territory_rates_input, name: territory_rates, config: *example}
  - {<<: *rate_changes_input, name: rate_changes, config: *example}
  - {<<: *triangles_input, name: triangles, config: *example}
  - {<<: *trend_points_input, name: trend_points, config: *example}
  - {<<: *expenses_input, name: expenses, config: *example}
  - {<<: *financials_input, name: financials, config: *example}
  - {<<: *load_history_input, name: load_history, config: *example}
  - {<<: *rating_factors_input, name: rating_factors, config: *example}
  - {<<: *claim_sizes_input, name: claim_sizes, config: *example}
  - {<<: *rating_steps_input, name: rating_steps, config: *example}
  - {<<: *rating_tables_input, name: rating_tables, config: *example}
  - {<<: *rating_groups_input, name: rating_groups, config: *example}
  - {<<: *impact_variables_input, name: impact_variables, config: *example}
  - {<<: *comparisons_input, name: comparisons, config: *example}
  - {<<: *prior_review_input, name: prior_review, config: *example}
  - {<<: *published_input, name: published, config: *example}
