models:
  - name: rate_history
    description: >-
      The rate level after each change. One row for each day and kind of change, since changes to
      written policies and to those in force each have their own index.
    config:
      meta:
        title: Rate history
        position: 32
        rows: [effective_on, applies_to]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: rate_history_key
          arguments: {key: [filing, scenario, segment, coverage, effective_on, applies_to]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: effective_on
        description: The day on which the change took effect.
        data_type: date
        config:
          meta:
            heading: Effective
      - name: applies_to
        description: >-
          The policies that it changes: those `written` from that day, or all those `in_force`.
        data_type: string
        config:
          meta:
            heading: Applies to
      - name: previous_on
        description: The day of the change before it, of the same kind.
        data_type: date
      - name: is_split
        description: Whether any change of the coverage differs between new business and renewals.
        data_type: boolean
      - name: share_listed_on
        description: The `effective_on` of the row that gives the share of renewals.
        data_type: date
      - name: new_change
        description: The change to new business, where `is_split`.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: New business change
            format: change1
            formula: >-
              compound(input.rate_changes.rate_change(effective_on=every, new_on=effective_on))
            shown_if: is_split
      - name: renewal_change
        description: The change to renewals, where `is_split`.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Renewal change
            format: change1
            formula: >-
              compound(input.rate_changes.rate_change(effective_on=every, renewal_on=effective_on))
            shown_if: is_split
      - name: new_level
        description: The rate level of new business, where `is_split`.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: New business level
            format: factor
            formula: >-
              round(first(rate_history.new_level(effective_on=previous_on), 1) * (1 +
              first(new_change, 0)), 4)
            shown_if: is_split
            note: The level before, times one plus the change to new business
      - name: renewal_level
        description: The rate level of renewals, where `is_split`.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Renewal level
            format: factor
            formula: >-
              round(first(rate_history.renewal_level(effective_on=previous_on), 1) * (1 +
              first(renewal_change, 0)), 4)
            shown_if: is_split
            note: The level before, times one plus the change to renewals
      - name: renewal_share
        description: The share of written premium that is renewals, where `is_split`.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Share of renewals
            format: percent1
            formula: >-
              first(any(input.rate_changes.renewal_share(effective_on=share_listed_on)), 0.5)
            shown_if: is_split
            note: As given, or else half
      - name: rate_change
        description: The change in the rate level. Several changes on one day are compounded.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Rate change
            format: change1
            formula: >-
              round(rate_level / first(rate_history.rate_level(effective_on=previous_on), 1), 6) - 1
              if is_split else compound(input.rate_changes.rate_change)
      - name: rate_level
        description: >-
          The level before the change, times one plus the change. Where new business and renewals
          differ, the mean of their levels.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Rate level
            format: factor
            formula: >-
              round(new_level * (1 - renewal_share) + renewal_level * renewal_share, 4) if is_split
              else round(first(rate_history.rate_level(effective_on=previous_on), 1) * (1 +
              rate_change), 4)
      - name: month
        description: The day of the change, as months since the year 0.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Month
            format: number
            formula: >-
              months(first(any(input.rate_changes.effective_on),
              any(input.rate_changes.renewal_effective_on(effective_on=every,
              renewal_effective_on=effective_on))))
            working: true
