"""What the user types."""

from springline_tied_arch.elements.bridge import Element, TensionMember, TiedArch
from springline_tied_arch.elements.members import Forces, Hangers, Reinforcement, Rib, Tie, Traffic
from springline_tied_arch.elements.prestress import Duct, Jack, LongTerm, Prestress, Tendon
from springline_tied_arch.elements.site import Gauge, Reading, Record, Site

__all__ = [
    "Duct", "Element", "Forces", "Gauge", "Hangers", "Jack", "LongTerm", "Prestress", "Reading", "Record",
    "Reinforcement", "Rib", "Site", "Tendon", "TensionMember", "Tie", "TiedArch", "Traffic",
]  # fmt: skip
