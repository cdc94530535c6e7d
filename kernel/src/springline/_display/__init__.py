"""Printing: one expression tree, set as text or as MathML."""
