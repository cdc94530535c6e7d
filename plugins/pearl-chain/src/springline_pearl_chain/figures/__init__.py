"""The figures, as plain data."""
