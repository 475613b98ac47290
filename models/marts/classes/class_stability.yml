models:
  - name: class_stability
    description: >-
      Each level's relativity by the experience of one year alone, and of all the years, before
      credibility. One row for each level and year, where there are two years or more.
    config:
      meta:
        title: Class relativities by year
        position: 104.85
        rows: [variable, level, period]
        order: place
        across: period
        shown_if: is_shown
        as_built: true
    data_tests:
      - onlevel.unique_key:
          name: class_stability_key
          arguments: {key: [filing, scenario, segment, coverage, variable, level, period]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: period, data_type: string, description: '{{ doc("onlevel_period") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: variable
        description: The rating variable.
        data_type: string
        config:
          meta:
            heading: Variable
      - name: level
        description: The level of the rating variable.
        data_type: string
        config:
          meta:
            heading: level
      - name: place
        description: The row's place, in the order of the manual and then of the years.
        data_type: int
      - name: base_level
        description: The variable's base level.
        data_type: string
      - name: is_shown
        description: True for a variable's base level and its 19 largest others, which the documents print.
        data_type: boolean
      - name: outcome
        description: >-
          Losses, capped, developed and trended. Under the GLM, they are divided by the other variables' fitted
          severities. Without losses, claims.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Losses or claims
            format: amount
            formula: records(class_experience)
            total: same
            working: true
      - name: adjusted_exposure
        description: >-
          Exposure as the variable's method adjusts it. Under the GLM, exposure times the other variables'
          fitted frequencies.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Adjusted exposure
            format: exposure
            formula: records(class_experience)
            total: same
            working: true
      - name: relativity
        description: The losses for each adjusted exposure, over those of the base level in the same year.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Relativity
            format: factor
            formula: >-
              round(outcome * class_stability.adjusted_exposure(level=base_level) *
              class_relativities.current_relativity(level=base_level) /
              (adjusted_exposure * class_stability.outcome(level=base_level)), 4)
            total: same
            note: >-
              Losses for each adjusted exposure, over the base level's in the same year, before
              credibility. Under the GLM, the other variables are allowed for as it fitted them to all years.
              At most the 20 largest levels of a variable are shown
