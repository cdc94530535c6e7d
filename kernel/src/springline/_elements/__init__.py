"""Elements: declaring fields, and reading what users type into them."""
