models:
  - name: prior_emergence
    description: >-
      The losses reported since the last review, against what its ultimates and its pattern expected.
      One row for each coverage and year that both reviews have, and the total.
    config:
      meta:
        title: Emergence since the last review
        position: 109.5
        needs: stg_prior_review
        rows: [period]
    data_tests:
      - onlevel.unique_key:
          name: prior_emergence_key
          arguments: {key: [filing, scenario, segment, coverage, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: prior_age_months
        description: The year's age at the last review, in months, if that is known.
        data_type: int
      - name: age_months
        description: The year's age now, in months, from its triangle or the valuation date.
        data_type: int
      - name: prior_ultimate_loss
        description: The last review's ultimate losses, before any product adjustment.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Ultimate loss then
            format: amount
            formula: >-
              round(input.prior_review.figure(item='ultimate_loss') /
              first(input.prior_review.figure(item='product_adjustment_factor', territory=None), 1), 0)
            note: The last review's ultimate losses, before any product adjustment
            total: sum(prior_ultimate_loss)
      - name: prior_factor
        description: The factor to ultimate that the last review gave the year.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Factor to ultimate then
            format: factor
            formula: input.prior_review.figure(item='loss_development_factor', territory=None)
      - name: reached_factor
        description: >-
          The last review's factor to ultimate at the age that the year has now. Null where an age is
          unknown or its pattern has no such age, unless the year was thought complete.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Its factor at the age now
            format: factor
            formula: >-
              first(input.prior_review.figure(item='pattern', year=every, age_months=age_months),
              prior_factor)
            note: >-
              The last review's factor at the age that the year has now. Blank where it had none, or an age
              is unknown
      - name: expected_emergence
        description: >-
          The growth in reported losses that the last review expected. The total is null unless every year
          has one.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Expected emergence
            format: amount
            formula: >-
              round(prior_ultimate_loss / reached_factor, 0) - round(prior_ultimate_loss / prior_factor, 0)
            total: sum(expected_emergence)
      - name: prior_reported_loss
        description: Reported losses at the last review.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Reported loss then
            format: amount
            formula: input.prior_review.figure(item='reported_loss')
            total: sum(prior_reported_loss)
      - name: reported_loss
        description: Reported losses now.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Reported loss now
            format: amount
            formula: rate_level.reported_loss
            total: sum(reported_loss)
      - name: actual_emergence
        description: The growth in reported losses. Null where claim_cap has changed.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Actual emergence
            format: amount
            formula: round(reported_loss - prior_reported_loss, 2)
            total: sum(actual_emergence)
      - name: difference
        description: Actual emergence less expected.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Difference
            format: amount
            formula: round(actual_emergence - expected_emergence, 2)
            total: same
