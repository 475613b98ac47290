# The central rules, each on a few figures that can be worked by hand.
#
# A unit test cannot see the project's YAML, so it overrides the macros that read it. The tests run
# with the examples, and not in a host project or the command's plan.
unit_tests:
  - name: the_rate_change_is_weighted_by_credibility
    description: |
      Projected loss ratio: 600 x 1.25 x 1.1 / (1,000 x 1.1) = 75%
      Rate level change: (75% + 9%) / (1 - 25% - 5%) - 1 = +20%
      Credibility: the square root of 100 / 400 = 0.5
      Credibility-weighted change: 0.5 x 20% + 0.5 x 4% = +12%
    model: rate_level
    config: &with_examples
      enabled: "{{ (project_name == 'onlevel' and var('onlevel_examples', true)) | as_bool }}"
    overrides:
      macros:
        onlevel.described_columns: period, projected_loss_ratio, indicated_change, credibility, credibility_weighted_change
        onlevel.rate_level_factors: [year_weight]
        onlevel.rate_level_assumptions: [
          fixed_expense, variable_expense, profit_provision, adjustment_expense,
          loss_discount_factor, premium_discount_factor, selected_permissible_loss_ratio,
          fixed_expense_per_exposure, catastrophe_per_exposure, reinsurance_per_exposure,
          selected_credibility, credibility_constant, full_credibility_standard,
          complement, complement_pure_premium]
    given:
      - {input: "ref('onlevel', 'ultimate_selection')", rows: []}
      - input: ref('onlevel', 'int_rate_level_operands')
        rows:
          - {
            year: 2024, indication_method: loss_ratio, prior_method: expected_loss_ratio,
            earned_premium: 1000, on_level_factor: 1.1,
            reported_loss: 600, loss_development_factor: 1.25, projection_factor: 1.1,
            fixed_expense: 0.09, variable_expense: 0.25, profit_provision: 0.05,
            reported_count: 100, full_credibility_standard: 400, complement: 0.04,
            premium_adjustment_factor: 1, premium_trend_factor: 1, product_adjustment_factor: 1,
            count_development_factor: 1, excess_loss_factor: 1, catastrophe_factor: 1, ulae_factor: 1,
            loss_discount_factor: 1, premium_discount_factor: 1}
    expect:
      format: csv
      rows: |
        period,projected_loss_ratio,indicated_change,credibility,credibility_weighted_change
        2024,0.75,0.2,,
        total,0.75,0.2,0.5,0.12

  - name: a_change_at_midyear_is_an_eighth_earned
    description: |
      Annual policies, and +10% on 1 July. Months count from the start of the year.
      Earned at the new rates: the triangle 1/2 x 1/2 x 1/2 = 12.5%
      Average rate level: 87.5% x 1 + 12.5% x 1.1 = 1.0125
      On-level factor: 1.1 / 1.0125 = 1.0864
    model: parallelogram
    config: *with_examples
    overrides:
      macros:
        onlevel.described_columns: rate_level, earned_share, average_rate_level, on_level_factor
    given:
      - input: ref('onlevel', 'int_rate_level_groups')
        format: sql
        rows: |
          select
              *, 'f' as filing, 'base' as scenario, 'cars' as segment, 'BI' as coverage, 2024 as year,
              12 as policy_term_months, 0 as earned_from, 12 as earned_until,
              'calendar' as year_basis, 12 as year_end_month, false as carries_six,
              cast(null as date) as in_force_on, cast(null as date) as in_force_until_on
          from (values
              (1.0, null, date '2024-07-01', -12, 6),
              (1.1, date '2024-07-01', null, 6, 12)
          ) as levels (rate_level, written_on, written_until_on, written_from, written_until)
    expect:
      format: csv
      rows: |
        rate_level,earned_share,average_rate_level,on_level_factor
        1,0.875,,
        1.1,0.125,,
        ,1,1.0125,1.0864

  - name: a_link_is_the_chosen_average_unless_selected
    description: |
      By volume, from 12 months: (200 + 360) / (100 + 300) = 1.4, where the simple mean of 2 and 1.2 is 1.6.
      From 24 months the data gives 220 / 200 = 1.1, but 1.05 is selected.
    model: int_links
    config: *with_examples
    given:
      - input: ref('onlevel', 'development_triangle')
        format: csv
        rows: |
          filing,scenario,segment,coverage,measure,age_months,amount,next_amount,link_ratio,is_averaged
          f,base,cars,BI,loss,12,100,200,2,true
          f,base,cars,BI,loss,12,300,360,1.2,true
          f,base,cars,BI,loss,24,200,220,1.1,true
      - input: ref('onlevel', 'int_pattern_ages')
        format: csv
        rows: |
          filing,segment,coverage,measure,age_months,next_age_months,is_beyond
          f,cars,BI,loss,12,24,false
          f,cars,BI,loss,24,36,false
      - {input: "ref('onlevel', 'int_scenarios')", rows: [{filing: f, scenario: base}]}
      - input: ref('onlevel', 'int_choices')
        rows:
          - {filing: f, scenario: base, segment: cars, coverage: BI, link_average: volume_weighted}
      - input: ref('onlevel', 'int_selected')
        rows:
          - {
            filing: f, scenario: base, segment: cars, coverage: BI,
            name: loss_link_ratio, age_months: "24", selected_value: 1.05}
    expect:
      format: csv
      rows: |
        age_months,simple,indicated_link_ratio,link_ratio
        12,1.6,1.4,1.4
        24,1.1,1.1,1.05
