"""From an element to SI arrays and forces. The checks share these through `calc.shared`."""
