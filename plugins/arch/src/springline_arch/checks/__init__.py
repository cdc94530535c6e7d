"""The checks, in the order of the method page."""

from springline_arch.checks.actions import imposed, influence_lines, permanent, traffic
from springline_arch.checks.service import deck_stiffening, deflection, thrust_line
from springline_arch.checks.shape import funicular, geometry
from springline_arch.checks.strength import buckling, rib_resistance, rib_stress
from springline_arch.checks.supports import abutment, erection

CHECKS = (
    geometry, influence_lines, permanent, imposed, traffic, thrust_line, buckling, rib_stress, rib_resistance,
    deflection, abutment, deck_stiffening, erection, funicular,
)  # fmt: skip
