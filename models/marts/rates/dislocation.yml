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
    data_tests:
      - onlevel.unique_key:
          name: dislocation_key
          arguments: {key: [filing, scenario, segment, coverage, row_key]}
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
        description: The band of change, which holds its lower end, or `total`.
        data_type: string
        config:
          meta:
            heading: Rate change
      - name: band_from
        description: The band's lower end, as a fraction.
        data_type: decimal(24, 6)
      - name: territories
        description: The number of territories in the band.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Territories
            format: count
            formula: >-
              sum(1 if rate_change >= this.band_from and rate_change < this.band_from + 0.05 else 0,
              over=proposed_rates)
            total: >-
              provided(sum(territories), sum(territories) == count(rate_change, over=proposed_rates))
            note: Of the territories in the band, which holds its lower end
      - name: written_exposure
        description: The written exposure of the band's territories.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Written exposure
            format: exposure
            formula: >-
              sum(written_exposure if rate_change >= this.band_from and rate_change < this.band_from
              + 0.05 else 0, over=proposed_rates)
            total: provided(sum(written_exposure), has(territories))
            note: Of the territories in the band, which holds its lower end
      - name: exposure_share
        description: The band's share of the coverage's written exposure.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Share of exposure
            format: percent2
            formula: round(written_exposure / total.written_exposure, 4)
            total: same
      - name: current_premium
        description: The premium of the band's territories at present rates.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Current premium
            format: cents
            formula: >-
              sum(current_premium if rate_change >= this.band_from and rate_change < this.band_from
              + 0.05 else 0, over=proposed_rates)
            total: provided(sum(current_premium), has(territories))
            note: Of the territories in the band, which holds its lower end
      - name: premium_share
        description: The band's share of the coverage's premium at present rates.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Share of premium
            format: percent2
            formula: round(current_premium / total.current_premium, 4)
            total: same
      - name: proposed_premium
        description: The premium of the band's territories at the proposed rates.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Proposed premium
            format: cents
            formula: >-
              sum(proposed_premium if rate_change >= this.band_from and rate_change < this.band_from
              + 0.05 else 0, over=proposed_rates)
            total: provided(sum(proposed_premium), has(territories))
            note: Of the territories in the band, which holds its lower end
