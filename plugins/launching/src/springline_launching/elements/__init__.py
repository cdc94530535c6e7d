"""What the user types."""

from springline_launching.elements.deck import Deck
from springline_launching.elements.estimate import Estimate
from springline_launching.elements.girder import Girder
from springline_launching.elements.section import CrossSection

__all__ = ["CrossSection", "Deck", "Estimate", "Girder"]
