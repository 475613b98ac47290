models:
  - name: int_glm_fit
    description: The fit of the GLM. Spark's session method runs no Python model.
    config:
      enabled: "{{ (target.type == 'duckdb') | as_bool }}"
