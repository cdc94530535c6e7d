"""The figures, as plain data in SI."""
