name: onlevel
version: "0.1.0"
profile: onlevel
require-dbt-version: [">=1.11.0", "<1.12.0"]

clean-targets: [target, logs]
# A package's front page would replace its host's, so macros/_overview.md is read only under our own profile.
docs-paths: [models, "{{ 'macros' if target.profile_name == 'onlevel' else 'no_front_page' }}", seeds]

on-run-start:
  - "{{ onlevel.check_engine() }}{{ onlevel.start_build() }}{{ onlevel.in_parallel(false) }}"
on-run-end:
  - "{{ onlevel.end_build(results) }}"

flags:
  send_anonymous_usage_stats: false

models:
  onlevel:
    +materialized: table
    +schema: onlevel_working
    # Each subject is a tag. dbt warns of a folder that is named here and is not there.
    # Where the model that a subject `needs` has no rows, its tables are made empty at once.
    staging: {+tags: staging}
    intermediate:
      scenarios: {+tags: scenarios}
      records:
        +tags: records
        +meta: {needs: stg_record_codes}
        # These serve summaries too.
        int_premium_years: &always {+meta: {needs: null}}
        int_policy_rows: *always
        int_row_premiums: *always
        int_rate_steps: *always
        int_rate_days: *always
        int_rate_periods: *always
      experience: {+tags: experience}
      manual:
        +tags: manual
        +meta: {needs: int_manual_coverages}
        int_manual_coverages: *always
        # This finds the policies that lack a manual.
        int_class_tallies: *always
        int_listed_claims: &with_records {+meta: {needs: stg_record_codes}}
        int_unmatched_claims: *with_records
      selections: {+tags: selections}
      premium:
        +tags: premium
        int_class_cell_premiums: {+meta: {needs: int_manual_coverages}}
      development: {+tags: development}
      trend: {+tags: trend}
      assumptions: {+tags: assumptions}
      ultimates: {+tags: ultimates}
      territories: {+tags: territories}
      rates: {+tags: rates}
      classes: &classes {+tags: classes, +meta: {needs: int_manual_coverages}}
      review: {+tags: review}
    marts:
      +schema: onlevel
      +contract: {enforced: true}
      # dbt-spark alters a table once for each column's comment, and cannot in Spark's own formats.
      +persist_docs: {relation: true, columns: "{{ (target.type == 'duckdb') | as_bool }}"}
      +tags: marts
      premium: {+tags: premium}
      development: {+tags: development}
      trend: {+tags: trend}
      assumptions: {+tags: assumptions}
      ultimates: {+tags: ultimates}
      rate_level: {+tags: rate_level}
      territories: {+tags: territories}
      rates: {+tags: rates}
      classes: *classes
      review: {+tags: review}
    checks:
      +tags: checks
      scenarios: {+tags: scenarios}
      records: {+tags: records}
      experience: {+tags: experience}
      manual: {+tags: manual}
      selections: {+tags: selections}
      development: {+tags: development}
      trend: {+tags: trend}
      assumptions: {+tags: assumptions}
      rate_level: {+tags: rate_level}
      territories: {+tags: territories}
      rates: {+tags: rates}
      classes: {+tags: classes}
      review: {+tags: review}

seeds:
  onlevel:
    +schema: onlevel_inputs
    # A plain reload copies by position, and would swap columns that were reordered.
    +full_refresh: true
