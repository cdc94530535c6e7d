"""The checks, in the order of the method page."""

from springline_pearl_chain.checks.analysis import analysis
from springline_pearl_chain.checks.bending import bending, buckling
from springline_pearl_chain.checks.collapse import collapse
from springline_pearl_chain.checks.hinges import hinge
from springline_pearl_chain.checks.layout import geometry, section
from springline_pearl_chain.checks.lifting import lifting
from springline_pearl_chain.checks.service import stresses, thrust_line
from springline_pearl_chain.checks.shear import hammerhead, shear
from springline_pearl_chain.checks.tendon import prestress, stressing

__all__ = ["CHECKS"]

CHECKS = [
    geometry, section, prestress, stressing, lifting, analysis, buckling, bending, shear, stresses, thrust_line, hinge,
    collapse, hammerhead,
]  # fmt: skip
