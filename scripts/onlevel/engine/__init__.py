"""Runs the dbt models on a folder's inputs: dbt compiles a plan once, and DuckDB runs it."""
