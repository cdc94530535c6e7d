"""Incrementally launched girders in concrete or UHPFRC."""

import springline as sl
from springline_launching.checks import CHECKS
from springline_launching.elements import CrossSection, Deck, Estimate, Girder

__all__ = ["CrossSection", "Deck", "Estimate", "Girder"]


@sl.hookimpl
def springline_element_types() -> list[type]:
    return [Girder, Deck, CrossSection, Estimate]


@sl.hookimpl
def springline_checks() -> list[sl.Check]:
    return CHECKS
