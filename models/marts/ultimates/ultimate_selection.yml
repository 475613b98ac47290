models:
  - name: ultimate_selection
    description: >-
      Each year's ultimate loss by every method that its data allows, and their weighted mean. One
      row for each coverage and year, and its total.
    config:
      meta:
        title: Selection of ultimate losses
        position: 22
        rows: [period]
        shown_if: is_blended
        follows_rounding: true
        steps:
          prior_expected: >-
            first(cape_cod.projected_exposure, cape_cod.earned_exposure) *
            prior_pure_premium if has(prior_pure_premium)
            else rate_level.earned_premium * prior_loss_ratio
          reported_cape_cod_expected: >-
            first(cape_cod.projected_exposure, cape_cod.earned_exposure) *
            reported_cape_cod_pure_premium if has(reported_cape_cod_pure_premium)
            else rate_level.earned_premium * reported_cape_cod_ratio
          paid_cape_cod_expected: >-
            first(cape_cod.projected_exposure, cape_cod.earned_exposure) *
            paid_cape_cod_pure_premium if has(paid_cape_cod_pure_premium)
            else rate_level.earned_premium * paid_cape_cod_ratio
    data_tests:
      - onlevel.unique_key:
          name: ultimate_selection_key
          arguments: {key: [filing, scenario, segment, coverage, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: is_blended
        description: >-
          True where the indication takes its ultimates from ultimate_selection. Elsewhere the row
          is for comparison, and is not printed.
        data_type: boolean
      - name: all_weight
        description: The sum of the year's weights on the methods.
        data_type: decimal(24, 6)
      - name: reported_loss
        description: Paid losses plus case reserves, after any cap on each claim.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Reported loss
            format: amount
            formula: rate_level.reported_loss
            total: sum(reported_loss)
      - name: loss_development_factor
        description: Develops reported losses to ultimate.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Reported development
            format: factor
            formula: selection
      - name: paid_loss
        description: Losses paid to date, after any cap on each claim.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Paid loss
            format: amount
            formula: first(input.losses.paid_loss, development_to_ultimate.paid_loss, 0)
            total: sum(paid_loss)
      - name: paid_development_factor
        description: Develops paid losses to ultimate.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Paid development
            format: factor
            formula: selection
      - name: prior_loss_ratio
        description: >-
          The expected loss ratio at the year's own rates and costs: the one given, else the prior
          restated.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Prior loss ratio
            format: percent2
            formula: >-
              first(selection, round(cape_cod.prior_loss_ratio(period='total') *
              cape_cod.restating_factor, 6))
            selects: expected_loss_ratio
      - name: reported_cape_cod_ratio
        description: The reported Cape Cod ratio, at the year's own rates and costs.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Reported Cape Cod ratio
            format: percent2
            formula: round(cape_cod.reported_ratio(period='total') * cape_cod.restating_factor, 6)
      - name: paid_cape_cod_ratio
        description: The paid Cape Cod ratio, at the year's own rates and costs.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Paid Cape Cod ratio
            format: percent2
            formula: round(cape_cod.paid_ratio(period='total') * cape_cod.restating_factor, 6)
      - name: prior_pure_premium
        description: The prior pure premium, at the year's own costs, where there is no premium.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Prior pure premium
            format: per_unit
            formula: >-
              round(cape_cod.prior_pure_premium(period='total') / cape_cod.loss_trend_factor,
              unit_places)
      - name: reported_cape_cod_pure_premium
        description: >-
          The reported Cape Cod pure premium, at the year's own costs, where there is no premium.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Reported Cape Cod pure premium
            format: per_unit
            formula: >-
              round(cape_cod.reported_pure_premium(period='total') / cape_cod.loss_trend_factor,
              unit_places)
      - name: paid_cape_cod_pure_premium
        description: The paid Cape Cod pure premium, at the year's own costs, where there is no premium.
        data_type: decimal(34, 12)
        config:
          meta:
            heading: Paid Cape Cod pure premium
            format: per_unit
            formula: >-
              round(cape_cod.paid_pure_premium(period='total') / cape_cod.loss_trend_factor,
              unit_places)
      - name: reported_chain_ladder
        description: The ultimate by the reported chain ladder method.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Reported chain ladder
            format: amount
            formula: round(reported_loss * loss_development_factor, 0)
            total: sum(reported_chain_ladder)
            new_table: true
      - name: paid_chain_ladder
        description: The ultimate by the paid chain ladder method.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Paid chain ladder
            format: amount
            formula: round(paid_loss * paid_development_factor, 0)
            total: sum(paid_chain_ladder)
      - name: reported_bf
        description: The ultimate by the reported Bornhuetter-Ferguson method.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Reported B-F
            format: amount
            formula: >-
              reported_loss + round(prior_expected * (1 - 1 /
              loss_development_factor), 0)
            total: sum(reported_bf)
      - name: paid_bf
        description: The ultimate by the paid Bornhuetter-Ferguson method.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Paid B-F
            format: amount
            formula: >-
              paid_loss + round(prior_expected * (1 - 1 /
              paid_development_factor), 0)
            total: sum(paid_bf)
      - name: reported_cape_cod
        description: The ultimate by the reported Cape Cod method.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Reported Cape Cod
            format: amount
            formula: >-
              reported_loss + round(reported_cape_cod_expected * (1 - 1 /
              loss_development_factor), 0)
            total: sum(reported_cape_cod)
      - name: paid_cape_cod
        description: The ultimate by the paid Cape Cod method.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Paid Cape Cod
            format: amount
            formula: >-
              paid_loss + round(paid_cape_cod_expected * (1 - 1 /
              paid_development_factor), 0)
            total: sum(paid_cape_cod)
      - name: reported_benktander
        description: The ultimate by the reported Benktander method.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Reported Benktander
            format: amount
            formula: reported_loss + round(reported_bf * (1 - 1 / loss_development_factor), 0)
            total: sum(reported_benktander)
      - name: expected
        description: The ultimate by the expected loss ratio method.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Expected
            format: amount
            formula: round(prior_expected, 0)
            total: sum(expected)
      - name: reported_chain_ladder_weight
        description: >-
          The weight of the reported chain ladder method. It counts as a share of the sum of the year's
          weights.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Reported chain ladder, weight
            format: number
            formula: first(selection, 1)
            new_table: true
      - name: paid_chain_ladder_weight
        description: >-
          The weight of the paid chain ladder method. It counts as a share of the sum of the year's
          weights.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Paid chain ladder, weight
            format: number
            formula: first(selection, 1)
      - name: reported_bf_weight
        description: >-
          The weight of the reported Bornhuetter-Ferguson method. It counts as a share of the sum of the
          year's weights.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Reported B-F, weight
            format: number
            formula: first(selection, 1)
      - name: paid_bf_weight
        description: >-
          The weight of the paid Bornhuetter-Ferguson method. It counts as a share of the sum of the
          year's weights.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Paid B-F, weight
            format: number
            formula: first(selection, 1)
      - name: reported_cape_cod_weight
        description: >-
          The weight of the reported Cape Cod method. It counts as a share of the sum of the year's
          weights.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Reported Cape Cod, weight
            format: number
            formula: first(selection, 1)
      - name: paid_cape_cod_weight
        description: >-
          The weight of the paid Cape Cod method. It counts as a share of the sum of the year's weights.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Paid Cape Cod, weight
            format: number
            formula: first(selection, 1)
      - name: reported_benktander_weight
        description: >-
          The weight of the reported Benktander method. It counts as a share of the sum of the year's
          weights.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Reported Benktander, weight
            format: number
            formula: first(selection, 1)
      - name: expected_weight
        description: >-
          The weight of the expected loss ratio method. It counts as a share of the sum of the year's
          weights.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Expected, weight
            format: number
            formula: first(selection, 1)
      - name: ultimate_loss
        description: The weighted mean of the methods, before any product adjustment.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Selected ultimate
            format: amount
            formula: >-
              provided(round((first(reported_chain_ladder * reported_chain_ladder_weight, 0) +
              first(paid_chain_ladder * paid_chain_ladder_weight, 0) + first(reported_bf *
              reported_bf_weight, 0) + first(paid_bf * paid_bf_weight, 0) + first(reported_cape_cod *
              reported_cape_cod_weight, 0) + first(paid_cape_cod * paid_cape_cod_weight, 0) +
              first(reported_benktander * reported_benktander_weight, 0) + first(expected *
              expected_weight, 0)) / (first(reported_chain_ladder_weight, 0) +
              first(paid_chain_ladder_weight, 0) + first(reported_bf_weight, 0) + first(paid_bf_weight, 0)
              + first(reported_cape_cod_weight, 0) + first(paid_cape_cod_weight, 0) +
              first(reported_benktander_weight, 0) + first(expected_weight, 0)), 0),
              has(reported_chain_ladder) or reported_chain_ladder_weight == 0, has(paid_chain_ladder) or
              paid_chain_ladder_weight == 0, has(reported_bf) or reported_bf_weight == 0, has(paid_bf) or
              paid_bf_weight == 0, has(reported_cape_cod) or reported_cape_cod_weight == 0,
              has(paid_cape_cod) or paid_cape_cod_weight == 0, has(reported_benktander) or
              reported_benktander_weight == 0, has(expected) or expected_weight == 0)
            total: sum(ultimate_loss)
            note: The mean of the methods, by their weights
      - name: unit_places
        description: '{{ doc("onlevel_unit_places") }}'
        data_type: int
        config: {meta: {formerly: 2}}
