"""What the user types."""

from springline_csp.elements.connection import Connection
from springline_csp.elements.girder import Girder
from springline_csp.elements.series import FatigueTests, PushTests

__all__ = ["Connection", "FatigueTests", "Girder", "PushTests"]
