"""What the user types."""

from springline_eurocode.elements.beam import TrafficBeam
from springline_eurocode.elements.detail import FatigueDetail
from springline_eurocode.elements.section import ConcreteSection

__all__ = ["ConcreteSection", "FatigueDetail", "TrafficBeam"]
