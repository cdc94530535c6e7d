"""What the user types."""

from springline_arch.elements.arches import Arch, Form, Rib
from springline_arch.elements.tables import (
    Abutment,
    Deck,
    DistributedLoad,
    Erection,
    Imposed,
    PointLoad,
    Reinforcement,
    Segment,
    ThrustLine,
    Traffic,
)

__all__ = [
    "Abutment", "Arch", "Deck", "DistributedLoad", "Erection", "Form", "Imposed", "PointLoad", "Reinforcement", "Rib",
    "Segment", "ThrustLine", "Traffic",
]  # fmt: skip
