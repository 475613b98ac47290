"""Speed measures. Each is a module with a `measure` function, named in `__main__`."""
