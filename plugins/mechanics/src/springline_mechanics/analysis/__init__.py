"""From an element to its forces, in SI."""
