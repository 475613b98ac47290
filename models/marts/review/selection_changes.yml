models:
  - name: selection_changes
    description: >-
      The methods and selections that differ from those of the last review, which the input prior_review
      holds. One row for each, where it applies, in the coverages that both reviews have.
    config:
      meta:
        title: Methods and selections changed since the last review
        position: 109
        needs: stg_prior_review
        rows: [name, applies_to]
        order: position
        as_built: true
        texts: [was, is_now, reason]
    data_tests:
      - onlevel.unique_key:
          name: selection_changes_key
          arguments: {key: [filing, scenario, segment, coverage, position]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: position
        description: The row's place on its sheet. Methods come first.
        data_type: int
      - name: name
        description: The name of the factor or assumption.
        data_type: string
        config:
          meta:
            heading: Selection
      - name: applies_to
        description: Its territory, variable, level, year or age, in words. Null for the whole coverage.
        data_type: string
        config:
          meta:
            heading: For
            verbatim: true
      - name: is_method
        description: Whether it is a choice among methods.
        data_type: boolean
      - name: prior_figure
        description: The number that applied in the last review.
        data_type: decimal(32, 10)
      - name: present_figure
        description: The number that applies now.
        data_type: decimal(32, 10)
      - name: was
        description: The number or choice of the last review, in words, with its basis if it was not selected.
        data_type: string
        config:
          meta:
            heading: Last review
      - name: is_now
        description: The same for this review.
        data_type: string
        config:
          meta:
            heading: This review
      - name: reason
        description: The reason given for this review's selection.
        data_type: string
        config:
          meta:
            heading: Reason
