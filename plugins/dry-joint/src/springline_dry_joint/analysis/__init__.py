"""From an element to SI arrays, and on to forces and stresses."""
