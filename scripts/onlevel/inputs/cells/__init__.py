"""The third step of reading: reads a table's cells, whatever the format of its file."""
