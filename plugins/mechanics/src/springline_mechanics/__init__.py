"""Sections, continuous beams, plane frames and tendons."""

import springline as sl
from springline_mechanics.checks import CHECKS
from springline_mechanics.elements import ContinuousBeam, CrossSection, PlaneFrame, Tendon

__all__ = ["ContinuousBeam", "CrossSection", "PlaneFrame", "Tendon"]


@sl.hookimpl
def springline_element_types() -> list[type]:
    return [CrossSection, ContinuousBeam, PlaneFrame, Tendon]


@sl.hookimpl
def springline_checks() -> list[sl.Check]:
    return CHECKS
