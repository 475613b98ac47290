models:
  - name: loss_discount
    description: >-
      The present value of a dollar of loss, at the start of its policy. One row for each age of the
      paid pattern, one for any tail, and the total.
    config:
      meta:
        title: Discounting of losses
        position: 55
        rows: [row_key]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: loss_discount_key
          arguments: {key: [filing, scenario, segment, coverage, row_key]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: row_key
        description: The age as text, or `total`.
        data_type: string
        config:
          meta:
            heading: Age (months)
      - name: age_months
        description: Months from the start of the accident year.
        data_type: int
        config:
          meta:
            heading: Age (months)
      - name: previous_age_months
        description: The age at which the interval starts, in months.
        data_type: int
      - name: year_basis
        description: "Whether the ages are of accident years (`calendar`) or of `policy` years."
        data_type: string
      - name: paid_share
        description: >-
          The share of ultimate losses paid by this age. All of them, a year after the last.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Paid to date
            format: percent2
            formula: >-
              provided(first(round(1 / development_factors.cumulative_factor(measure='paid'), 4), 1),
              smallest(cumulative_factor, over=development_factors, where=measure == 'paid' and age_months
              >= 12) > 0)
      - name: payment
        description: The share of ultimate losses that is paid since the age before.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Paid in the interval
            format: percent2
            formula: paid_share - first(loss_discount.paid_share(row_key=previous_age_months), 0)
            total: provided(sum(payment), unchanged(sum(payment)))
      - name: years
        description: The years from the average policy's start to the middle of the interval.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Years to payment
            format: factor
            formula: >-
              round((previous_age_months + age_months - 12
              + (0 if year_basis == 'policy' else policy_term_months)) / 24, 4)
            note: From the average policy's start to the middle of the interval
      - name: discount
        description: The present value of a dollar paid in the middle of the interval.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Discount
            format: factor
            formula: round(1 / (1 + interest_rate) ** years, 4)
      - name: loss_discount_factor
        description: The sum of the shares paid, each discounted.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loss discount factor
            format: factor
            total: provided(round(sum(payment * discount), 4), unchanged(payment))
      - name: interest_rate
        description: The yearly rate of interest.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Interest rate
            format: percent2
            formula: selection
            total: same
            symbol: i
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
