models:
  - name: glm_variable_tests
    description: >-
      Whether each variable earns its place: how much worse each part of the GLM fits without it. One row for each
      part and variable that is not held.
    config:
      meta:
        title: Tests of the GLM's variables
        position: 104.65
        rows: [variable, part]
        order: place
        texts: [remark]
        as_built: true
    data_tests:
      - onlevel.unique_key:
          name: glm_variable_tests_key
          arguments: {key: [filing, scenario, segment, coverage, variable, part]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: part
        description: "The part of the GLM: `frequency` or `severity`."
        data_type: string
        config:
          meta:
            heading: Model
      - name: variable
        description: The rating variable.
        data_type: string
        config:
          meta:
            heading: Variable
      - name: place
        description: The variable's place in the manual.
        data_type: int
      - name: deviance_change
        description: >-
          How much the unscaled deviance rises when the part is fitted again without the variable.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Rise in deviance
            format: cents
            formula: rerun()
            note: From the fit of the GLM
      - name: degrees_of_freedom
        description: >-
          The parameters that the variable adds.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Degrees of freedom
            format: count
            formula: rerun()
            note: From the fit of the GLM
      - name: p_value
        description: >-
          The chance of so large a rise if the variable told nothing: by chi-squared for frequency, and by F for
          severity.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: p-value
            format: factor
            formula: rerun()
            note: From the fit of the GLM
      - name: remark
        description: Why there is no test.
        data_type: string
        config:
          meta:
            heading: Remark
