onlevel:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: "{{ env_var('ONLEVEL_DATABASE', 'onlevel.duckdb') }}"
      threads: 2
      config_options:
        # BI drivers ship DuckDB 1.4, which cannot open a file in the newest format.
        storage_compatibility_version: v1.4.0
        autoinstall_known_extensions: false
