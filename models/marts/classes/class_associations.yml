models:
  - name: class_associations
    description: >-
      How far the rating variables go together in the experience. One row for each pair, the strongest first.
    config:
      meta:
        title: Association between variables
        position: 104.9
        rows: [variable, other_variable]
        order: place
        texts: [basis]
        shown_if: is_shown
        as_built: true
    data_tests:
      - onlevel.unique_key:
          name: class_associations_key
          arguments: {key: [filing, scenario, segment, coverage, variable, other_variable]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: variable
        description: One rating variable.
        data_type: string
        config:
          meta:
            heading: Variable
      - name: other_variable
        description: The other.
        data_type: string
        config:
          meta:
            heading: With
      - name: place
        description: The pair's rank, from 1 for the strongest association.
        data_type: int
      - name: is_shown
        description: True for the 30 strongest pairs, which the documents print.
        data_type: boolean
      - name: cramers_v
        description: >-
          Cramér's V of the exposure by the two variables. It is 0 where they are independent, and 1 where one
          decides the other.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Cramér's V
            format: factor
            formula: rerun()
            note: >-
              Of the exposure by the two variables: 0 where they are independent, and 1 where one decides
              the other. At most the 30 strongest pairs are shown
      - name: basis
        description: Says so where the cells were too many, and were sampled.
        data_type: string
        config:
          meta:
            heading: Basis
