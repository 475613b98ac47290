models:
  - name: dislocation
    description: >-
      The exposure and premium in each band of change, five points wide. One row for each band that
      has a territory, and the total.
    config:
      meta:
        title: Dislocation
        position: 104
        rows: [row_key]
        order: place
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: place
        description: The band's place, from the lowest.
        data_type: int
      - name: row_key
        description: The band, which holds its lower end, or `total`.
        data_type: string
        config:
          meta:
            heading: Rate change
      - name: band_from
        description: That lower end.
        data_type: decimal(24, 6)
      - name: territories
        description: How many territories are in it.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Territories
            format: count
            formula: >-
              sum(1 if rate_change >= this.band_from and rate_change < this.band_from + 0.05 else 0,
              over=proposed_rates)
            total: sum(territories)
            note: Of the territories in the band, which holds its lower end
      - name: written_exposure
        description: Their written exposure.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Written exposure
            format: exposure
            formula: >-
              sum(written_exposure if rate_change >= this.band_from and rate_change < this.band_from
              + 0.05 else 0, over=proposed_rates)
            total: sum(written_exposure)
            note: Of the territories in the band, which holds its lower end
      - name: exposure_share
        description: Its share of the coverage's.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Share of exposure
            format: percent2
            formula: round(written_exposure / total.written_exposure, 4)
            total: same
      - name: current_premium
        description: Their premium at present rates.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Current premium
            format: cents
            formula: >-
              sum(current_premium if rate_change >= this.band_from and rate_change < this.band_from
              + 0.05 else 0, over=proposed_rates)
            total: sum(current_premium)
            note: Of the territories in the band, which holds its lower end
      - name: premium_share
        description: Its share of the coverage's.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Share of premium
            format: percent2
            formula: round(current_premium / total.current_premium, 4)
            total: same
      - name: proposed_premium
        description: Their premium at the proposed rates.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Proposed premium
            format: cents
            formula: >-
              sum(proposed_premium if rate_change >= this.band_from and rate_change < this.band_from
              + 0.05 else 0, over=proposed_rates)
            total: sum(proposed_premium)
            note: Of the territories in the band, which holds its lower end
