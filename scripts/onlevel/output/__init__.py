"""The output folder: its database, and how a build replaces it whole."""
