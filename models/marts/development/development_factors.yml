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
    data_tests:
      - onlevel.unique_key:
          name: development_factors_key
          arguments: {key: [filing, scenario, segment, coverage, measure, age_months]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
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
        description: The next age, of the triangle or of links selected past it. Null at the last.
        data_type: int
      - name: previous_age_months
        description: The age before. Null at the first.
        data_type: int
      - name: tail_age_months
        description: The age from which the tail starts. Null where there is no tail.
        data_type: int
      - name: link_average
        description: The kind of average that gives the indicated link.
        data_type: string
      - name: uses_latest
        description: True where only the latest links are indicated.
        data_type: boolean
      - name: is_empty
        description: True where the links to be averaged all run from zero to zero.
        data_type: boolean
      - name: volume_weighted
        description: The sum at the next age over the sum at this, of all the links not left out.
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
        description: The mean of all the links not left out.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Simple
            format: factor
            formula: round(average(link_ratio, over=development_triangle, where=is_averaged), 4)
      - name: geometric
        description: The geometric mean of all the links not left out.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Geometric
            format: factor
            formula: >-
              provided(round(product(link_ratio, over=development_triangle, where=is_averaged) ** (1 /
              count(link_ratio, over=development_triangle, where=is_averaged)), 4), smallest(link_ratio,
              over=development_triangle, where=is_averaged) >= 0)
      - name: without_high_low
        description: >-
          The mean of all the links not left out, without one highest and one lowest if there are three
          or more.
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
              provided(round(product(link_ratio, over=development_triangle, where=recency <=
              this.latest_links) ** (1 / count(link_ratio, over=development_triangle, where=recency <=
              this.latest_links)), 4), smallest(link_ratio, over=development_triangle, where=recency <=
              this.latest_links) >= 0)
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
              provided(1 if is_empty else (latest_volume_weighted if uses_latest else volume_weighted) if
              link_average == 'volume_weighted' else (latest_simple if uses_latest else simple) if
              link_average == 'simple' else (latest_geometric if uses_latest else geometric) if
              link_average == 'geometric' else (latest_without_high_low if uses_latest else
              without_high_low), unchanged(sum(abs(amount) +
              abs(development_triangle.amount(age_months=next_age_months)), over=development_triangle,
              where=is_averaged)) if is_empty else True)
      - name: link_ratio
        description: "The link to the next age that applies: selected, else indicated."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Selected link
            format: factor
            formula: selection
            selects: "{measure}_link_ratio"
      - name: tail_factor
        description: The factor to ultimate from the tail's age, which is the last unless it names one. Null at other ages.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Tail
            format: factor
            formula: provided(selection, has(tail_fit.tail_factor(link_age='total')))
            selects: "{measure}_tail_factor"
      - name: growth_in_tail
        description: The product of the links since the tail's age. Null up to that age.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Growth since the tail's age
            format: factor
            formula: >-
              round(development_factors.link_ratio(age_months=previous_age_months) *
              first(development_factors.growth_in_tail(age_months=previous_age_months), 1), 6)
            note: >-
              The product of the selected links since the tail's age. The factor to ultimate is then
              the tail over this
      - name: cumulative_factor
        description: >-
          The selected link times the next age's factor to ultimate. Past the tail's age, what is left of
          the tail.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Factor to ultimate
            format: factor
            formula: >-
              round(development_factors.tail_factor(age_months=tail_age_months) / growth_in_tail, 4)
              if has(growth_in_tail) else round(first(tail_factor, link_ratio *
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
