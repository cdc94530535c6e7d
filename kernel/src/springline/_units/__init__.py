"""Units: spellings, conversion and the kinds of quantity that a field can have."""
