models:
  - name: change_attribution
    description: >-
      Why two indications differ. One row for each comparison, driver, and coverage that has an
      indication on both sides. filing and scenario name the later side. A coverage's effects add up to
      its whole difference.
    # The overall change is in columns, and there are no total rows, so that a query which sums or
    # counts the rows of a segment, or joins on coverage, meets each effect once.
    config:
      meta:
        title: Attribution of the difference
        position: 106
        all_scenarios: true
        as_built: true
        sheets: [scenario, from_filing, from_scenario]
        rows: [step, driver]
        working_paper: true
    data_tests:
      - onlevel.unique_key:
          name: change_attribution_key
          arguments: {key: [filing, scenario, segment, coverage, from_filing, from_scenario, driver]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: from_filing
        description: The filing that the comparison starts from.
        data_type: string
        config:
          meta:
            heading: From filing
      - name: from_scenario
        description: The scenario that it starts from.
        data_type: string
        config:
          meta:
            heading: From scenario
      - name: step
        description: The driver's place in the order.
        data_type: int
        config:
          meta:
            heading: Step
      - name: driver
        description: >-
          experience, premium_level, development, trend, expenses, profit, discounting, credibility,
          complement, or method, which has a row only where it changed.
        data_type: string
        config:
          meta:
            heading: Driver
      - name: change_before
        description: The indication with only the drivers before this one changed.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Indication before
            format: change1
            formula: rerun()
      - name: change_after
        description: >-
          The indication with this driver changed too. Where that cannot be calculated it repeats
          change_before, and the effect goes to the next driver that changed.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Indication after
            format: change1
            formula: rerun()
      - name: effect
        description: What this driver adds to the coverage's indication.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Effect
            format: change1
            formula: change_after - change_before
      - name: from_overall_change
        description: >-
          The segment's overall change on the earlier side, from overall_rate_level. Each row of the
          segment repeats it, since this mart has no total rows, so do not add it up.
        data_type: decimal(24, 6)
      - name: overall_change
        description: The segment's overall change on the later side. Each row repeats it too.
        data_type: decimal(24, 6)
      - name: overall_effect
        description: >-
          What this driver of this coverage adds to the overall change: the effect times the coverage's
          share of the later side's weights, to within the last place of the overall change. Over a
          comparison's rows for a segment, overall_effect and mix_effect together add up exactly to
          overall_change less from_overall_change. Null where either of those is.
        data_type: decimal(24, 6)
      - name: mix_effect
        description: >-
          What the overall change gains from the later side's weights, before any driver changes, and
          from coverages that only one side has. It belongs to the segment and to no driver or coverage.
          The segment's first row holds it, and the others have 0, so that it can be added up. Null
          where overall_effect is.
        data_type: decimal(24, 6)
      # A driver's parts add up to its effect, and are null in the rows of other drivers.
      - name: years_dropped_effect
        description: >-
          The part of the effect of experience that comes from leaving out the years that only the earlier
          side has. Null if no year is left.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Years dropped
            format: change1
            formula: rerun()
            optional: true
            note: The part of the effect that comes from leaving out the years that only the earlier side has
      - name: shared_years_effect
        description: >-
          The part of the effect of experience that comes from the later amounts and weights of the years
          that both sides have.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Years in both
            format: change1
            formula: rerun()
            optional: true
            note: >-
              The part of the effect that comes from the later amounts and weights of the years that both
              sides have
      - name: years_added_effect
        description: >-
          The part of the effect of experience that comes from the years that only the later side has, with
          their own factors.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Years added
            format: change1
            formula: rerun()
            optional: true
            note: >-
              The part of the effect that comes from the years that only the later side has, with their own
              factors
      - name: development_effect
        description: >-
          The part of the effect of development that comes from the development factors, the priors and the
          weights of the methods.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Development
            format: change1
            formula: rerun()
            optional: true
            note: >-
              The part of the effect that comes from the development factors, the priors and the weights of
              the methods
      - name: product_adjustment_effect
        description: The part of the effect of development that comes from the product adjustments.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Product adjustment
            format: change1
            formula: rerun()
            optional: true
            note: The part of the effect that comes from the product adjustments
      - name: loads_effect
        description: The part of the effect of development that comes from the excess and catastrophe loads.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Loads
            format: change1
            formula: rerun()
            optional: true
            note: The part of the effect that comes from the excess and catastrophe loads
