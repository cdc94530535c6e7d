"""Figures, as plain data."""
