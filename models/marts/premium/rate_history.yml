models:
  - name: rate_history
    description: >-
      The rate level after each change. Changes to written policies and to those in force each have
      their own index.
    config:
      meta:
        title: Rate history
        position: 32
        rows: [effective_on, applies_to]
        follows_rounding: true
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: effective_on
        description: The day it took effect.
        data_type: date
        config:
          meta:
            heading: Effective
      - name: applies_to
        description: "`written` or `in_force`."
        data_type: string
        config:
          meta:
            heading: Applies to
      - name: previous_on
        description: The day of the change before it, of the same kind.
        data_type: date
      - name: rate_change
        description: The change. Several on one day are compounded.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Rate change
            format: change1
            formula: compound(input.rate_changes.rate_change)
      - name: rate_level
        description: The level before the change, times one plus the change.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Rate level
            format: factor
            formula: >-
              round(first(rate_history.rate_level(effective_on=previous_on), 1) * (1 + rate_change),
              4)
      - name: month
        description: The day, as months since the year 0.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Month
            format: number
            formula: months(any(input.rate_changes.effective_on))
            working: true
