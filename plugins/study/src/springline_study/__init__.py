"""Sweeps and optimisation of any bridge."""

import springline as sl


@sl.hookimpl
def springline_checks() -> list[sl.Check]:
    return []
