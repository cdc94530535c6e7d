"""Post-tensioned arches of straight precast segments, and their concrete hinges."""

import springline as sl
from springline_pearl_chain.checks import CHECKS
from springline_pearl_chain.elements import Bridge, Hinge

__all__ = ["Bridge", "Hinge"]


@sl.hookimpl
def springline_element_types() -> list[type]:
    return [Bridge, Hinge]


@sl.hookimpl
def springline_checks() -> list[sl.Check]:
    return CHECKS
