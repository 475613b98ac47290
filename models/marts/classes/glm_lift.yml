models:
  - name: glm_lift
    description: >-
      The holdout, ranked by a GLM that has not seen it, by the present manual, and by the one over the
      other. One row for each tenth of the exposure, and the total, which has each Gini index.
    config:
      meta:
        title: Lift on the holdout
        position: 104.8
        rows: [row_key]
        order: place
        as_built: true
    data_tests:
      - onlevel.unique_key:
          name: glm_lift_key
          arguments: {key: [filing, scenario, segment, coverage, row_key]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - name: row_key
        description: The tenth of the exposure, from 1 for the lowest rates, or `total`.
        data_type: string
        config:
          meta:
            heading: Tenth
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: place
        description: The tenth as a number to sort by, with the total last.
        data_type: int
      - name: glm_share
        description: The share of the holdout's exposure in this tenth of the GLM.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Share, by the GLM
            format: factor
            formula: rerun()
            total: rerun()
            note: Of the exposure. Policies of one rate stay together, so a tenth may be much more or less
      - name: glm_expected
        description: The pure premium that the GLM expects, relative to the mean.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Expected by the GLM
            format: factor
            formula: rerun()
            total: rerun()
            note: >-
              Of a fifth of the policies, which this fit has not seen. Pure premiums are relative to
              their mean
      - name: glm_actual
        description: The actual pure premium in this tenth of the GLM, relative to the mean.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Actual, by the GLM
            format: factor
            formula: rerun()
            total: rerun()
            note: >-
              Of a fifth of the policies, which this fit has not seen. Pure premiums are relative to
              their mean
      - name: glm_gini
        description: >-
          The Gini index: twice the area between the diagonal and the Lorenz curve of losses against
          exposure, in the order of the GLM. In the total only.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Gini of the GLM
            format: factor
            total: rerun()
            note: >-
              Twice the area between the diagonal and the Lorenz curve of the holdout's losses against its
              exposure. Higher is better
      - name: manual_share
        description: The share of the holdout's exposure in this tenth of the manual.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Share, by the manual
            format: factor
            formula: rerun()
            total: rerun()
            note: Of the exposure. Policies of one rate stay together, so a tenth may be much more or less
      - name: manual_expected
        description: The pure premium that the manual expects, relative to the mean.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Expected by the manual
            format: factor
            formula: rerun()
            total: rerun()
            note: >-
              Of a fifth of the policies, which this fit has not seen. Pure premiums are relative to
              their mean
      - name: manual_actual
        description: The actual pure premium in this tenth of the manual, relative to the mean.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Actual, by the manual
            format: factor
            formula: rerun()
            total: rerun()
            note: >-
              Of a fifth of the policies, which this fit has not seen. Pure premiums are relative to
              their mean
      - name: manual_gini
        description: >-
          The Gini index: twice the area between the diagonal and the Lorenz curve of losses against
          exposure, in the order of the manual. In the total only.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Gini of the manual
            format: factor
            total: rerun()
            note: >-
              Twice the area between the diagonal and the Lorenz curve of the holdout's losses against its
              exposure. Higher is better
      - name: gini_standard_error
        description: The standard error of the difference between the two Gini indices. In the total only.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Standard error
            format: factor
            total: rerun()
            note: Of the difference between the two Ginis, from the chance in the holdout's losses
      - name: double_share
        description: The share of the holdout's exposure in this tenth of the GLM's rate over the manual's.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Share, by their ratio
            format: factor
            formula: rerun()
            total: rerun()
            note: "A double lift: the same policies, in the order of the GLM's rate over the manual's"
            new_table: true
      - name: double_glm
        description: The pure premium that the GLM expects in that tenth, relative to the mean.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: GLM, by their ratio
            format: factor
            formula: rerun()
            total: rerun()
            note: "A double lift: the same policies, in the order of the GLM's rate over the manual's"
      - name: double_manual
        description: The pure premium that the manual expects in that tenth, relative to the mean.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Manual, by their ratio
            format: factor
            formula: rerun()
            total: rerun()
            note: "A double lift: the same policies, in the order of the GLM's rate over the manual's"
      - name: double_actual
        description: The actual pure premium in that tenth, relative to the mean.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Actual, by their ratio
            format: factor
            formula: rerun()
            total: rerun()
            note: "A double lift: the same policies, in the order of the GLM's rate over the manual's"
