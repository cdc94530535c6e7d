"""Figures as plain data, in SI."""
