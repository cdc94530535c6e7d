"""Calculations: terms, steps, checks and their results."""
