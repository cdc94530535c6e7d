"""Calculation reports in HTML and xlsx."""

import springline as sl


@sl.hookimpl
def springline_checks() -> list[sl.Check]:
    return []
