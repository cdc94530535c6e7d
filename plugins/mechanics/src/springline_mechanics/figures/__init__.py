"""The figures of the checks."""
