"""Documents drawn from the marts, and from the descriptions of their columns."""
