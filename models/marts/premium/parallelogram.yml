models:
  - name: parallelogram
    description: >-
      On-level factors from the rate history alone, with policies written evenly. One row for each
      year and rate level, and the year's result.
    config:
      meta:
        title: On-level factors by the parallelogram method
        position: 34
        rows: [period, level_group]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: parallelogram_key
          arguments: {key: [filing, scenario, segment, coverage, period, level_group]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: level_group
        description: The group of premium that is at one rate level, or `total` for the year's result.
        data_type: string
        config:
          meta:
            heading: Premium
      - name: year_basis
        description: "The kind of year: `calendar` or `policy`."
        data_type: string
      - name: year_end_month
        description: The month in which the year ends.
        data_type: int
      - name: written_on
        description: The date of the change to written policies that starts the group.
        data_type: date
      - name: written_until_on
        description: The date of the next change to written policies.
        data_type: date
      - name: in_force_on
        description: The date of the change to rates in force that starts the group.
        data_type: date
      - name: in_force_until_on
        description: The date of the next change to rates in force.
        data_type: date
      - name: last_written_on
        description: The date of the last change to written policies.
        data_type: date
      - name: last_in_force_on
        description: The date of the last change to rates in force.
        data_type: date
      - name: rate_level
        description: >-
          The level of the changes to written policies, times that of the changes to rates in force.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Rate level
            format: factor
            formula: >-
              round(first(rate_history.rate_level(effective_on=written_on, applies_to='written'), 1)
              * first(rate_history.rate_level(effective_on=in_force_on, applies_to='in_force'), 1),
              4)
            note: From the rate history
      - name: earned_share
        description: The group's share of the year's earned premium.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Share earned
            format: factor
            formula: >-
              round(((min(max(earned_until - written_from, 0), policy_term_months) ** 2 + 2 *
              policy_term_months * max(earned_until - written_from - policy_term_months, 0)) -
              (min(max(earned_from - written_from, 0), policy_term_months) ** 2 + 2 *
              policy_term_months * max(earned_from - written_from - policy_term_months, 0)) -
              (min(max(earned_until - written_until, 0), policy_term_months) ** 2 + 2 *
              policy_term_months * max(earned_until - written_until - policy_term_months, 0)) +
              (min(max(earned_from - written_until, 0), policy_term_months) ** 2 + 2 *
              policy_term_months * max(earned_from - written_until - policy_term_months, 0))) / (24
              * policy_term_months), 4)
            total: sum(earned_share)
            note: The group's area in the parallelogram diagram, with policies written evenly
      - name: average_rate_level
        description: The year's mean level, weighted by the shares earned.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Average rate level
            format: factor
            total: round(mean(rate_level, earned_share), 4)
            note: The mean of the rate levels, weighted by the shares earned
      - name: current_rate_level
        description: The rate level after every change.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Current rate level
            format: factor
            total: >-
              round(first(rate_history.rate_level(effective_on=last_written_on,
              applies_to='written'), 1) *
              first(rate_history.rate_level(effective_on=last_in_force_on, applies_to='in_force'),
              1), 4)
            note: The level after the last change
      - name: on_level_factor
        description: Brings earned premium to present rates.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: On-level factor
            format: factor
            total: round(current_rate_level / average_rate_level, 4)
      - name: written_share
        description: >-
          The group's share of the year's written premium, at the level on the day of writing.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Share written
            format: factor
            formula: >-
              round(max(0, min(written_until, earned_until) - max(written_from, earned_from)) / 12,
              4)
            total: sum(written_share)
            note: The share of the year in which this was the rate level
      - name: average_written_rate_level
        description: The year's mean level, weighted by the shares written.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Average written level
            format: factor
            total: round(mean(rate_level, written_share), 4)
            note: The mean of the rate levels, weighted by the shares written
      - name: written_on_level_factor
        description: Brings written premium to present rates.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Written on-level factor
            format: factor
            total: round(current_rate_level / average_written_rate_level, 4)
      - name: written_from
        description: When the group's first policy is written, in months from the start of the year.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Written from
            format: number
            formula: >-
              first(max(rate_history.month(effective_on=written_on, applies_to='written') -
              (12 * (year - 1) + first(year_end_month, 12)), (0 if year_basis == 'policy' else
              -policy_term_months)), (0 if year_basis == 'policy' else -policy_term_months))
            working: true
            note: See the rate history
      - name: written_until
        description: When the group's last policy is written, in months from the start of the year.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Written until
            format: number
            formula: >-
              first(min(rate_history.month(effective_on=written_until_on, applies_to='written') -
              (12 * (year - 1) + first(year_end_month, 12)), 12), 12)
            working: true
            note: See the rate history
      - name: earned_from
        description: When the group starts to earn, in months from the start of the year.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Earned from
            format: number
            formula: >-
              first(max(rate_history.month(effective_on=in_force_on, applies_to='in_force') -
              (12 * (year - 1) + first(year_end_month, 12)), 0), 0)
            working: true
            note: See the rate history
      - name: earned_until
        description: When the group stops earning, in months from the start of the year.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Earned until
            format: number
            formula: >-
              first(min(rate_history.month(effective_on=in_force_until_on, applies_to='in_force') -
              (12 * (year - 1) + first(year_end_month, 12)), (12 + policy_term_months if year_basis
              == 'policy' else first(input.premiums.earned_months, 12))), (12 + policy_term_months
              if year_basis == 'policy' else first(input.premiums.earned_months, 12)))
            working: true
            note: See the rate history
      - name: policy_term_months
        description: The months that a policy runs.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Policy term in months
            format: number
            formula: selection
            total: same
            symbol: Term
