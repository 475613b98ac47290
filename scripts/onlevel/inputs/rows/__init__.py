"""The last step of reading: makes an input's rows from the cells."""
