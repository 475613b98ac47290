models:
  - name: dim_coverages
    description: >-
      The printed names of segments and coverages, and their order. One row for each filing, segment and
      coverage, and none for a total.
    data_tests:
      - onlevel.unique_key:
          name: dim_coverages_key
          arguments: {key: [filing, segment, coverage]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - name: segment_label
        description: The segment's printed name, else its code.
        data_type: string
      - name: coverage_label
        description: The coverage's printed name, else its code.
        data_type: string
      - name: segment_order
        description: The segment's place in the filing's documents, from 1.
        data_type: int
      - name: coverage_order
        description: The coverage's place in the filing's documents, from 1. It is the same in every segment.
        data_type: int
