models:
  - name: development_triangle
    description: >-
      Cumulative losses and claims, and the link from each age to the next. One row for each
      measure, accident year and age.
    config:
      meta:
        title: Development
        position: 40
        sheets: [measure]
        rows: [period, age_months]
        across: age_months
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: development_triangle_key
          arguments: {key: [filing, scenario, segment, coverage, measure, period, age_months]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: measure
        description: "What is developed: `loss` (reported), `paid` or `count`."
        data_type: string
        config:
          meta:
            heading: Measure
      - name: age_months
        description: Months from the start of the accident year.
        data_type: int
        config:
          meta:
            heading: Age (months)
      - name: next_age_months
        description: The triangle's next age. Null at the last.
        data_type: int
      - name: is_latest
        description: True on the year's latest age.
        data_type: boolean
      - name: is_from_records
        description: True where the amount comes from claim transactions or loss runs.
        data_type: boolean
      - name: is_averaged
        description: True where there is a link, and it is not excluded or a part year's beside a whole year's.
        data_type: boolean
      - name: recency
        description: The link's place among the age's averaged links, from 1 for the latest.
        data_type: int
      - name: amount
        description: >-
          Losses or claims to date, after any cap on each claim. It is cumulative, so it does not add up
          over ages.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Cumulative amount
            format: amount
            formula: >-
              records(claim_transactions) if is_from_records else
              input.triangles.reported_loss(year_age=age_months) if measure == 'loss' else
              input.triangles.paid_loss(year_age=age_months) if measure == 'paid' else
              input.triangles.reported_count(year_age=age_months)
      - name: link_ratio
        description: The amount at the next age, over the amount at this age. A zero has no link.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Link ratio
            format: factor
            formula: round(development_triangle.amount(age_months=next_age_months) / amount, 4)
      - name: is_excluded
        description: 1 where a selection leaves the link out of the averages, and otherwise null.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Links left out
            format: number
            formula: selection
            selects: "{measure}_link_excluded"
      - name: next_amount
        description: The amount at the next age.
        data_type: decimal(24, 2)
      - name: uncapped_amount
        description: Losses or claims to date, before any cap on each claim.
        data_type: decimal(24, 2)
