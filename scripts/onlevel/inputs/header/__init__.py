"""The second step of reading: finds a table's header, and what each column is for."""
