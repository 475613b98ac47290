"""Runs dbt with Spark's ANSI mode on, as Databricks has it. dbt-spark forces it off."""

from dbt.adapters.spark.connections import SparkCredentials
from dbt.cli.main import cli
from pyspark.sql import SparkSession

SETTING = "spark.sql.ansi.enabled"
forcing = SparkCredentials.__post_init__


def post_init(credentials):
    forcing(credentials)
    credentials.server_side_parameters[SETTING] = "true"


SparkCredentials.__post_init__ = post_init
try:
    cli()
finally:
    print(f"{SETTING}={SparkSession.builder.getOrCreate().conf.get(SETTING)}")
