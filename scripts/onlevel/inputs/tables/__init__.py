"""The first step of reading: finds the tables that make each input."""
