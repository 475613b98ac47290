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

    # Needs Java and the extra `spark`. See docs/spark.md.
    spark:
      type: spark
      method: session
      # Required by dbt, and unused by this method.
      host: none
      schema: "{{ env_var('ONLEVEL_SPARK_SCHEMA', 'main') }}"
      threads: 2
      server_side_parameters:
        spark.master: "{{ env_var('ONLEVEL_SPARK_MASTER', 'local[*]') }}"
        spark.app.name: onlevel
        spark.sql.warehouse.dir: "{{ env_var('ONLEVEL_SPARK_WAREHOUSE', 'onlevel.spark/warehouse') }}"
        spark.driver.memory: 3g
        # Derby would leave metastore_db and derby.log in the project's own folder.
        spark.driver.extraJavaOptions: -Dderby.system.home=onlevel.spark
        # At its default, Spark repeats a warning for every statement that dbt sends.
        spark.log.level: ERROR
        spark.ui.enabled: "false"
        spark.ui.showConsoleProgress: "false"
        # Past the records, tables are small and their expressions long, so that planning a query
        # and compiling it cost more than running it.
        spark.sql.shuffle.partitions: "{{ env_var('ONLEVEL_SPARK_PARTITIONS', '1') }}"
        # For the models that read the records. See the macro in_parallel.
        spark.sql.adaptive.coalescePartitions.initialPartitionNum: "32"
        spark.sql.codegen.wholeStage: "false"
        spark.sql.codegen.factoryMode: NO_CODEGEN
        spark.sql.constraintPropagation.enabled: "false"
        spark.sql.ui.explainMode: simple
