"""What the user types."""

from springline_tied_arch.elements.members import Forces, Hangers, Reinforcement, Rib, Tie, Traffic
from springline_tied_arch.elements.prestress import Duct, Jack, LongTerm, Prestress, Tendon
from springline_tied_arch.elements.site import Gauge, Reading, Record, Site
from springline_tied_arch.elements.types import Element, TensionMember, TiedArch

__all__ = [
    "Duct", "Element", "Forces", "Gauge", "Hangers", "Jack", "LongTerm", "Prestress", "Reading", "Record",
    "Reinforcement", "Rib", "Site", "Tendon", "TensionMember", "Tie", "TiedArch", "Traffic",
]  # fmt: skip
