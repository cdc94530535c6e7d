"""From an element to SI arrays and forces."""
