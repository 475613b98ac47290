"""What every job shares: the declared inputs and selections, quoting, and places in files."""
