"""From the element to SI arrays and forces. N is positive in compression here, as on the method page."""
