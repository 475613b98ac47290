"""Reads a folder of files, as people save them, into the relations that dbt stages.

Each table takes four steps, a folder for each: `tables`, `header`, `cells` and `rows`.
"""

from onlevel.inputs.load import create_empty_inputs, load_folder
from onlevel.inputs.memory import Memory, signature, unrepeatable

__all__ = ["Memory", "create_empty_inputs", "load_folder", "signature", "unrepeatable"]
