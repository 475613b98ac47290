models:
  - name: development_factors
    description: >-
      The averages of the link ratios, the selected link, and the factor to ultimate. One row for
      each measure and age.
    config:
      meta:
        title: Selection of development factors
        position: 42
        sheets: [measure]
        rows: [age_months]
        follows_rounding: true
        across: age_months
        under: development_triangle
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: measure
        description: "`loss` (reported), `paid` or `count`."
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
      - name: link_average
        description: The average that is indicated.
        data_type: string
      - name: uses_latest
        description: True where only the latest links are indicated.
        data_type: boolean
      - name: is_empty
        description: True where those links all run from zero to zero.
        data_type: boolean
      - name: volume_weighted
        description: The sum at the next age over the sum at this, of all the links.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Volume-weighted
            format: factor
            formula: >-
              round(sum(development_triangle.amount(age_months=next_age_months),
              over=development_triangle, where=is_averaged) / sum(amount, over=development_triangle,
              where=is_averaged), 4)
      - name: simple
        description: The mean of all the links.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Simple
            format: factor
            formula: round(average(link_ratio, over=development_triangle, where=is_averaged), 4)
      - name: geometric
        description: The geometric mean of all the links.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Geometric
            format: factor
            formula: >-
              round(product(link_ratio, over=development_triangle, where=is_averaged) ** (1 /
              count(link_ratio, over=development_triangle, where=is_averaged)), 4)
      - name: without_high_low
        description: >-
          The mean of all the links, without one highest and one lowest if there are three or more.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Without high and low
            format: factor
            formula: >-
              round((sum(link_ratio, over=development_triangle, where=is_averaged) -
              largest(link_ratio, over=development_triangle, where=is_averaged) -
              smallest(link_ratio, over=development_triangle, where=is_averaged)) /
              (count(link_ratio, over=development_triangle, where=is_averaged) - 2), 4) if
              count(link_ratio, over=development_triangle, where=is_averaged) > 2 else simple
      - name: latest_5
        description: The sum at the next age over the sum at this, of the latest 5 links.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Latest 5, volume-weighted
            format: factor
            formula: >-
              round(sum(development_triangle.amount(age_months=next_age_months),
              over=development_triangle, where=recency <= 5) / sum(amount,
              over=development_triangle, where=recency <= 5), 4)
      - name: latest_3
        description: The sum at the next age over the sum at this, of the latest 3 links.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Latest 3, volume-weighted
            format: factor
            formula: >-
              round(sum(development_triangle.amount(age_months=next_age_months),
              over=development_triangle, where=recency <= 3) / sum(amount,
              over=development_triangle, where=recency <= 3), 4)
      - name: latest_volume_weighted
        description: The sum at the next age over the sum at this, of the latest n links.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Latest n, volume-weighted
            format: factor
            formula: >-
              round(sum(development_triangle.amount(age_months=next_age_months),
              over=development_triangle, where=recency <= this.latest_links) / sum(amount,
              over=development_triangle, where=recency <= this.latest_links), 4)
            shown_if: uses_latest
      - name: latest_simple
        description: The mean of the latest n links.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Latest n, simple
            format: factor
            formula: >-
              round(average(link_ratio, over=development_triangle, where=recency <=
              this.latest_links), 4)
            shown_if: uses_latest
      - name: latest_geometric
        description: The geometric mean of the latest n links.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Latest n, geometric
            format: factor
            formula: >-
              round(product(link_ratio, over=development_triangle, where=recency <=
              this.latest_links) ** (1 / count(link_ratio, over=development_triangle, where=recency
              <= this.latest_links)), 4)
            shown_if: uses_latest
      - name: latest_without_high_low
        description: >-
          The mean of the latest n links, without one highest and one lowest if there are three or
          more.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Latest n, without high and low
            format: factor
            formula: >-
              round((sum(link_ratio, over=development_triangle, where=recency <= this.latest_links)
              - largest(link_ratio, over=development_triangle, where=recency <= this.latest_links) -
              smallest(link_ratio, over=development_triangle, where=recency <= this.latest_links)) /
              (count(link_ratio, over=development_triangle, where=recency <= this.latest_links) -
              2), 4) if count(link_ratio, over=development_triangle, where=recency <=
              this.latest_links) > 2 else latest_simple
            shown_if: uses_latest
      - name: indicated_link_ratio
        description: The chosen average, or 1 where nothing developed into nothing.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Indicated link
            format: factor
            formula: >-
              1 if is_empty else (latest_volume_weighted if uses_latest else volume_weighted) if
              link_average == 'volume_weighted' else (latest_simple if uses_latest else simple) if
              link_average == 'simple' else (latest_geometric if uses_latest else geometric) if
              link_average == 'geometric' else (latest_without_high_low if uses_latest else
              without_high_low)
      - name: link_ratio
        description: The link that applies.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Selected link
            format: factor
            formula: selection
            selects: "{measure}_link_ratio"
      - name: tail_factor
        description: From the last age to ultimate.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Tail
            format: factor
            formula: selection
            selects: "{measure}_tail_factor"
      - name: cumulative_factor
        description: The selected link times the next age's factor to ultimate.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Factor to ultimate
            format: factor
            formula: >-
              round(first(tail_factor, link_ratio *
              development_factors.cumulative_factor(age_months=next_age_months)), 4)
            note: The selected link times the next age's factor to ultimate
      - name: latest_links
        description: "How many links the latest averages take: link_years, else 3."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Latest links
            format: number
            formula: selection if uses_latest else 3
            selects: link_years
            symbol: n
            shown_if: uses_latest
