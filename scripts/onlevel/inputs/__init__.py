"""Reads a folder of files, as people save them, into the relations that dbt stages."""

from onlevel.inputs.load import SCHEMA, load_folder

__all__ = ["SCHEMA", "load_folder"]
