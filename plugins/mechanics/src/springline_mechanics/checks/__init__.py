"""The checks, in the order of the method page."""

from springline_mechanics.checks.beams import beam_forces, envelope, influence_line
from springline_mechanics.checks.frames import frame_buckling, frame_forces
from springline_mechanics.checks.sections import section_properties, section_stresses
from springline_mechanics.checks.tendons import tendon_force

CHECKS = [
    section_properties,
    section_stresses,
    beam_forces,
    influence_line,
    envelope,
    frame_forces,
    frame_buckling,
    tendon_force,
]
