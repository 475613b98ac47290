models:
  - name: excess_loss
    description: >-
      The load that puts back what the cap on each claim takes out. One row for each year, and the
      total, which is the one indicated.
    config:
      meta:
        title: Excess loss load
        position: 46
        rows: [period]
        follows_rounding: true
    data_tests:
      - onlevel.unique_key:
          name: excess_loss_key
          arguments: {key: [filing, scenario, segment, coverage, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: year, data_type: int, description: '{{ doc("onlevel_year") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: is_from_summary
        description: True where the input losses gives the excess, and not the records.
        data_type: boolean
      - name: uncapped_loss
        description: Reported losses in full. The total leaves out excluded years.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Losses in full
            format: amount
            formula: >-
              capped_loss + input.losses.excess_loss if is_from_summary else
              records(claim_transactions)
            total: sum(uncapped_loss, where=not has(excess_year_excluded))
            note: Reported losses before the cap on each claim
      - name: uncapped_development_factor
        description: >-
          Develops the losses in full to the triangle's last age, by the volume-weighted links of all
          years. Null where the data shows no development of the excess.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: In full, development
            format: factor
            formula: records(claim_transactions)
            note: From the volume-weighted links of the losses in full
      - name: uncapped_ultimate
        description: The losses in full, developed. The total leaves out excluded years.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: In full, developed
            format: amount
            formula: round(uncapped_loss * uncapped_development_factor, 0)
            total: sum(uncapped_ultimate, where=not has(excess_year_excluded))
      - name: capped_loss
        description: Reported losses with each claim capped. The total leaves out excluded years.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Capped losses
            format: amount
            formula: >-
              input.losses.reported_loss if is_from_summary else
              development_to_ultimate.reported_loss
            total: sum(capped_loss, where=not has(excess_year_excluded))
      - name: capped_development_factor
        description: >-
          Develops the capped losses to the triangle's last age, by the volume-weighted links of all
          years. Null where the data shows no development of the excess.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Capped, development
            format: factor
            formula: records(claim_transactions)
            note: From the volume-weighted links of the capped losses
      - name: capped_ultimate
        description: The capped losses, developed. The total leaves out excluded years.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Capped, developed
            format: amount
            formula: round(capped_loss * capped_development_factor, 0)
            total: sum(capped_ultimate, where=not has(excess_year_excluded))
      - name: excess_loss_factor
        description: Losses in full over capped losses, both developed where they can be.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Excess loss factor
            format: factor
            formula: >-
              first(round(first(uncapped_ultimate, uncapped_loss) / first(capped_ultimate, capped_loss), 4), 1)
            total: same
      - name: excess_year_excluded
        description: 1 leaves the year out of the excess load.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Left out of the total
            format: number
            formula: selection
      - name: claim_cap
        description: The most that one claim counts for.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Cap on each claim
            format: amount
            formula: selection
            total: same
            symbol: Cap
