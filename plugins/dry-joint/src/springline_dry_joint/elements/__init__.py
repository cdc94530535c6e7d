"""What the user types."""

from springline_dry_joint.elements.bridge import Bridge
from springline_dry_joint.elements.experiments import KeyTests, LoadTest
from springline_dry_joint.elements.section import Section

__all__ = ["Bridge", "KeyTests", "LoadTest", "Section"]
