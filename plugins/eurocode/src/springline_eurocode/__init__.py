"""Eurocode clauses for concrete sections, road traffic and fatigue."""

import springline as sl
from springline_eurocode.factors import FACTORS


@sl.hookimpl
def springline_factors() -> list[sl.Factor]:
    return list(FACTORS)
