"""Composite bridges with precast, dry-jointed decks."""

import springline as sl
from springline_dry_joint.checks import CHECKS
from springline_dry_joint.elements import Bridge, KeyTests, LoadTest, Section

__all__ = ["Bridge", "KeyTests", "LoadTest", "Section"]


@sl.hookimpl
def springline_element_types() -> list[type]:
    return [Bridge, Section, LoadTest, KeyTests]


@sl.hookimpl
def springline_checks() -> list[sl.Check]:
    return list(CHECKS)
