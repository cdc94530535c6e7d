"""Eurocode clauses for concrete sections, road traffic and fatigue."""

import springline as sl
from springline_eurocode.checks import CHECKS
from springline_eurocode.elements import ConcreteSection, FatigueDetail
from springline_eurocode.factors import FACTORS

__all__ = ["ConcreteSection", "FatigueDetail"]


@sl.hookimpl
def springline_element_types() -> list[type]:
    return [ConcreteSection, FatigueDetail]


@sl.hookimpl
def springline_checks() -> list[sl.Check]:
    return list(CHECKS)


@sl.hookimpl
def springline_factors() -> list[sl.Factor]:
    return list(FACTORS)
