"""The Python side of onlevel. It shows results; the dbt models compute them."""
