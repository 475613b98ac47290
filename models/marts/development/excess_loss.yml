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
        description: Reported losses in full.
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
      - name: capped_loss
        description: Reported losses with each claim capped.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Capped losses
            format: amount
            formula: >-
              input.losses.reported_loss if is_from_summary else
              development_to_ultimate.reported_loss
            total: sum(capped_loss, where=not has(excess_year_excluded))
      - name: excess_loss_factor
        description: Losses in full over capped losses.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Excess loss factor
            format: factor
            formula: first(round(uncapped_loss / capped_loss, 4), 1)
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
