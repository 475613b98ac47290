name: onlevel
version: "0.1.0"
profile: onlevel
require-dbt-version: [">=1.11.0", "<1.12.0"]

clean-targets: [target, logs]

on-run-start:
  - "{{ onlevel.check_engine() }}"
  - "{{ onlevel.in_parallel(false) }}"

flags:
  send_anonymous_usage_stats: false

models:
  onlevel:
    +materialized: table
    +schema: onlevel_working
    marts:
      +schema: onlevel
      +contract: {enforced: true}

seeds:
  onlevel:
    +schema: onlevel_inputs
    # A plain reload copies by position, and would swap columns that were reordered.
    +full_refresh: true
