"""The checks, in the order of the method page."""

from springline_tied_arch.checks.arch import frame, hangers, preliminary
from springline_tied_arch.checks.elongation import elongation, friction_calibration
from springline_tied_arch.checks.prestress import elastic_shortening, long_term_losses, tendon_force
from springline_tied_arch.checks.response import deck_shortening, lift_off, strain
from springline_tied_arch.checks.rib import rib_resistance, rib_stability
from springline_tied_arch.checks.tie_cracking import tie_cracking
from springline_tied_arch.checks.tie_stress import tie_stress
from springline_tied_arch.checks.tie_ultimate import tie_ultimate

CHECKS = (
    preliminary,
    frame,
    hangers,
    rib_stability,
    rib_resistance,
    tendon_force,
    elastic_shortening,
    long_term_losses,
    tie_stress,
    tie_cracking,
    tie_ultimate,
    elongation,
    friction_calibration,
    lift_off,
    strain,
    deck_shortening,
)
