models:
  - name: glm_relativities
    description: >-
      The GLM's relativities with their errors, and actual against expected. One row for each level.
    config:
      meta:
        title: GLM relativities
        position: 104.4
        sheets: [variable]
        rows: [level]
        order: place
        texts: [remark]
        as_built: true
    data_tests:
      - onlevel.unique_key:
          name: glm_relativities_key
          arguments: {key: [filing, scenario, segment, coverage, variable, level]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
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
            heading: Level
      - name: place
        description: The level's place in the manual.
        data_type: int
      - name: frequency_relativity
        description: >-
          The relativity of claim frequency: Poisson, with a log link. It carries the whole of a
          variable that is held.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Frequency
            format: factor
            formula: rerun()
            note: From the fit of the GLM
      - name: frequency_standard_error
        description: The standard error of the logarithm of the frequency relativity.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Standard error
            format: factor
            formula: rerun()
            note: From the fit of the GLM
      - name: severity_relativity
        description: "The relativity of claim severity: gamma, with a log link."
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Severity
            format: factor
            formula: rerun()
            note: From the fit of the GLM
      - name: severity_standard_error
        description: The standard error of the logarithm of the severity relativity.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Standard error
            format: factor
            formula: rerun()
            note: From the fit of the GLM
      - name: relativity
        description: >-
          The frequency relativity times any severity relativity. Null for a level that cannot be
          fitted.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Relativity
            format: factor
            formula: rerun()
            note: From the fit of the GLM
      - name: lower_bound
        description: The lower end of the relativity's 95% interval.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: 95% from
            format: factor
            formula: rerun()
            note: From the fit of the GLM
      - name: upper_bound
        description: The upper end of the relativity's 95% interval.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: 95% to
            format: factor
            formula: rerun()
            note: From the fit of the GLM
      - name: actual_count
        description: Claims in the fit.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Actual claims
            format: count
            notes_if:
              glm_counts_fewer: The GLM counts only claims with a loss above zero, so nil claims are left out
            formula: records(class_experience)
      - name: expected_count
        description: The claims that the frequency model expects.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Expected claims
            format: count
            formula: rerun()
            note: From the fit of the GLM
      - name: actual_loss
        description: Losses in the fit.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Actual loss
            format: amount
            notes_if:
              glm_drops_losses: >-
                The GLM leaves out rows with a negative loss, or a loss without a claim, so this differs from
                the projected loss of the class relativities
            formula: records(class_experience)
      - name: expected_loss
        description: The losses that the frequency and severity models expect together.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Expected loss
            format: amount
            formula: rerun()
            note: From the fit of the GLM
      - name: actual_to_expected
        description: Actual losses over expected losses.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Actual to expected
            format: percent1
            formula: round(actual_loss / expected_loss, 3)
      - name: remark
        description: Why a level has no standard error.
        data_type: string
        config:
          meta:
            heading: Remark
