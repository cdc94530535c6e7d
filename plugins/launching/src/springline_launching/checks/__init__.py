"""The checks, in the order of the method page."""

from springline_launching.checks import (
    bending,
    cost,
    deck,
    envelope,
    equipment,
    nose,
    prestress,
    section,
    service,
    shear,
)

CHECKS = [
    envelope.layout,
    envelope.envelope,
    nose.nose_theory,
    nose.nose_optimum,
    prestress.prestress,
    prestress.stresses,
    equipment.overturning,
    equipment.launch_force,
    equipment.bearings,
    service.service,
    service.service_stresses,
    bending.bending,
    shear.shear,
    deck.deck_actions,
    deck.deck_resistance,
    section.section_capacity,
    cost.cost,
]
