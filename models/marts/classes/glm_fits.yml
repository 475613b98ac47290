models:
  - name: glm_fits
    description: >-
      How well each part of the GLM fits all the data. One row for frequency, and one for severity.
    config:
      meta:
        title: Fit of the GLM
        position: 104.6
        rows: [part]
        texts: [remark]
        as_built: true
    data_tests:
      - onlevel.unique_key:
          name: glm_fits_key
          arguments: {key: [filing, scenario, segment, coverage, part]}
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
      - name: observation_count
        description: >-
          The observations fitted: cells for frequency, and for severity the rows with claims.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Observations
            format: count
            formula: rerun()
            note: From the fit of the GLM
      - name: parameter_count
        description: The parameters fitted, with the intercept.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Parameters
            format: count
            formula: rerun()
            note: From the fit of the GLM
      - name: base_value
        description: The frequency or severity of the base levels.
        data_type: decimal(30, 12)
        config:
          meta:
            heading: At the base levels
            format: exact
            formula: rerun()
            note: From the fit of the GLM
      - name: null_deviance
        description: The deviance without any fitted variable.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Null deviance
            format: cents
            formula: rerun()
            note: From the fit of the GLM
      - name: deviance
        description: The deviance of the fit, unscaled.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Deviance
            format: cents
            formula: rerun()
            note: From the fit of the GLM
      - name: aic
        description: Akaike's information criterion.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: AIC
            format: cents
            formula: rerun()
            note: From the fit of the GLM
      - name: dispersion
        description: >-
          Pearson's estimate of the dispersion. The frequency's standard errors take it to be 1.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Dispersion
            format: factor
            formula: rerun()
            note: From the fit of the GLM
      - name: penalty
        description: >-
          The `glm_penalty` as given, or as cross-validation chose it: the claims that bear out each level's
          present relativity.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Penalty in claims
            format: number
            formula: rerun()
            note: From the fit of the GLM
      - name: remark
        description: How the penalty was chosen, and what it leaves blank.
        data_type: string
        config:
          meta:
            heading: Remark
