"""Composite bridges strengthened with coiled spring pins."""

import springline as sl
from springline_csp.checks import CHECKS
from springline_csp.elements import Connection, FatigueTests, Girder, PushTests

__all__ = ["Connection", "FatigueTests", "Girder", "PushTests"]


@sl.hookimpl
def springline_element_types() -> list[type]:
    return [Girder, Connection, PushTests, FatigueTests]


@sl.hookimpl
def springline_checks() -> list[sl.Check]:
    return list(CHECKS)
