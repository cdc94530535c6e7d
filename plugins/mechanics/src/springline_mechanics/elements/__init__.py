"""What the user types. Each element also turns itself into its solver's model, since a refusal may need that."""

from springline_mechanics.elements.beam import ContinuousBeam
from springline_mechanics.elements.frame import PlaneFrame
from springline_mechanics.elements.section import CrossSection
from springline_mechanics.elements.tendon import Tendon

__all__ = ["ContinuousBeam", "CrossSection", "PlaneFrame", "Tendon"]
