"""The Python side of onlevel. It reads files and shows results; the dbt models compute them."""

__version__ = "0.1.0"
