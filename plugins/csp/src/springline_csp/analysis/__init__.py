"""From an element to its sections, forces and fatigue cycles."""
