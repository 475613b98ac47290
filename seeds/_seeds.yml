# The examples load only where onlevel is the root project, and never in a host that installs it.
anchors:
  - &example {enabled: "{{ (project_name == 'onlevel' and var('onlevel_examples', true)) | as_bool }}"}

seeds:
  - {name: filings, config: *example}
  - {name: labels, config: *example}
  - {name: premiums, config: *example}
  - {name: losses, config: *example}
  - {name: counts, config: *example}
  - {name: factors, config: *example}
  - {name: assumptions, config: *example}
  - {name: premium_levels, config: *example}
  - {name: levies, config: *example}
  - {name: half_year_development, config: *example}
  - {name: territory_experience, config: *example}
  - {name: industry_experience, config: *example}
  - {name: territory_rates, config: *example}
  - {name: published, config: *example}
  - {name: rate_changes, config: *example}
  - {name: triangles, config: *example}
  - {name: trend_points, config: *example}
  - {name: expenses, config: *example}
  - {name: financials, config: *example}
  - {name: load_history, config: *example}
  - {name: policy_transactions, config: *example}
  - {name: claim_transactions, config: *example}
  - {name: claim_snapshots, config: *example}
  - {name: comparisons, config: *example}
  - {name: rating_factors, config: *example}
  - {name: class_experience, config: *example}
  - {name: in_force, config: *example}
  - {name: decisions, config: *example}
