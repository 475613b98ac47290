"""The SQL expressions of sources.yml: parsed, rewritten from an allow-list, and worked out."""
