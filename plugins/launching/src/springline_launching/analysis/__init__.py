"""From an element to its materials, forces and prestress."""
