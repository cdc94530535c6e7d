"""The figures of the checks, as plain data in SI."""
