"""What the user types."""

from springline_pearl_chain.elements.bridge import Bridge
from springline_pearl_chain.elements.hinges import Hinge

__all__ = ["Bridge", "Hinge"]
