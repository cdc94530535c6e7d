"""Eurocode clauses for concrete sections, road traffic and fatigue."""

import springline as sl


@sl.hookimpl
def springline_checks() -> list[sl.Check]:
    return []
