"""What the user types."""

from springline_arch.elements.arches import Arch, Form, Rib
from springline_arch.elements.tables import PointLoad, Traffic

__all__ = ["Arch", "Form", "PointLoad", "Rib", "Traffic"]
