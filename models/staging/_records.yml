# The inputs that hold a row for each transaction or claim. The macro stage_records reads this.
anchors:
  # The seeds load only where onlevel is the root project, and never in a host that installs it.
  - &example {enabled: "{{ (project_name == 'onlevel' and var('onlevel_examples', true)) | as_bool }}"}
  - &code {meta: {kind: code, key: true}}
  - &money {meta: {kind: money}}
  - &optional_money {meta: {kind: money, optional: true}}
  - &date {meta: {kind: date}}
  - &optional_date {meta: {kind: date, optional: true}}
  - &record_territory
    name: territory
    description: The territory, if the records have one.
    config: {meta: {kind: code, optional: true}}
  - &filing {name: filing, description: The filing's code., config: *code}
  - &segment {name: segment, description: "The class of business, such as taxis.", config: *code}
  - &coverage {name: coverage, description: The coverage's code., config: *code}
  - &unit
    name: unit_id
    description: A vehicle or building of the policy.
    config: {meta: {kind: text, optional: true}}

models:
  - name: stg_record_summary
    description: The count and the totals of the records by codes and month, with the odd rows apart.

  - name: stg_record_codes
    description: Each combination of codes in the records, with its count, totals and first fault.

  - &policy_transactions_input
    name: stg_policy_transactions
    description: New business, endorsements and cancellations. A summary row is a transaction too.
    columns:
      - *filing
      - *segment
      - *coverage
      - *record_territory
      - {name: policy_id, description: The policy., config: {meta: {kind: text}}}
      - {name: effective_on, description: The first day that it earns., config: *date}
      - name: expires_on
        description: The day after the last that it earns, unless expiry_day is inclusive. If it is blank or 9999-12-31, a term is assumed.
        config: {meta: {kind: date, open_ended: true}}
      - {name: written_premium, description: Negative for a return., config: *money}
      - {name: written_exposure, description: Negative for a return., config: {meta: {kind: exposure}}}
      - name: policy_effective_on
        description: The policy's own start, which sets its rate level. Else that of an earlier row, or effective_on.
        config: *optional_date
      - name: booked_on
        description: Cut at the valuation date. Else effective_on.
        config: *optional_date
      - *unit

  - &claim_transactions_input
    name: stg_claim_transactions
    description: Payments, recoveries and changes of reserve.
    columns:
      - *filing
      - *segment
      - *coverage
      - *record_territory
      - {name: claim_id, description: The claim. It counts once in each coverage., config: {meta: {kind: text}}}
      - {name: accident_on, description: The day of the accident., config: *date}
      - {name: transaction_on, description: The day of the transaction., config: *date}
      - name: paid
        description: Negative for a recovery.
        config: {meta: {kind: money, zero_beside: [reserve_change]}}
      - name: reserve_change
        description: The change in the case reserve.
        config: {meta: {kind: money, zero_beside: [paid]}}
      - &policy {name: policy_id, description: The policy., config: {meta: {kind: text, optional: true}}}
      - *unit

  - &claim_snapshots_input
    name: stg_claim_snapshots
    description: Loss runs, or one list of claims. Each claim's amounts to date, at one or more valuations.
    columns:
      - *filing
      - *segment
      - *coverage
      - *record_territory
      - name: claim_id
        description: The claim. It has one row in each coverage and run. A single list can do without it.
        config: {meta: {kind: text, tidied: true, unless_listed: true}}
      - name: accident_on
        description: The day of the accident, unless year is given.
        config: {meta: {kind: date, blank_beside: year}}
      - name: valued_on
        description: The day as at which the run was made. A single list takes the filing's valuation_date.
        config: {meta: {kind: date, unless_listed: true}}
      - name: paid_loss
        description: Paid to date, net of recoveries.
        config: {meta: {kind: money, zero_beside: [case_reserve, reported_loss]}}
      - {name: case_reserve, description: Outstanding on that day., config: *optional_money}
      - name: reported_loss
        description: Paid plus the case reserve. Give this, case_reserve or both.
        config: *optional_money
      - *policy
      - *unit
      - name: year
        description: The accident year, where there is no accident_on.
        config: {meta: {kind: year, optional: true, instead_of: accident_on}}

  - &class_experience_input
    name: stg_class_experience
    description: Cells or single policies, with a further column for each rating variable. Rows may repeat.
    columns:
      - *filing
      - *segment
      - *coverage
      - name: year
        description: The accident year. Without one, amounts are taken as they stand.
        config: {meta: {kind: year, optional: true}}
      - *policy
      - {name: exposure, description: Exposure earned., config: {meta: {kind: exposure}}}
      - {name: premium, description: Premium earned., config: *optional_money}
      - {name: claim_count, description: Claims reported., config: {meta: {kind: count, optional: true}}}
      - {name: loss, description: Reported losses. Without any they come from the claims., config: *optional_money}
      - *unit

  - &in_force_input
    name: stg_in_force
    description: The book to re-rate, with a further column for each rating variable.
    columns:
      - *filing
      - *segment
      - *coverage
      - {name: policy_id, description: The policy. Its rows are added up., config: {meta: {kind: text}}}
      - {name: exposure, description: For the policy's term., config: {meta: {kind: exposure}}}
      - {name: premium, description: "As recorded, to check the manual against.", config: *optional_money}
      - *unit

seeds:
  - {<<: *policy_transactions_input, name: policy_transactions, config: *example}
  - {<<: *claim_transactions_input, name: claim_transactions, config: *example}
  - {<<: *claim_snapshots_input, name: claim_snapshots, config: *example}
  - {<<: *class_experience_input, name: class_experience, config: *example}
  - {<<: *in_force_input, name: in_force, config: *example}
