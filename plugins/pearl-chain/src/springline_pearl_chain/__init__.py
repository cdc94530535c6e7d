"""Arches of straight precast segments."""

import springline as sl


@sl.hookimpl
def springline_checks() -> list[sl.Check]:
    return []
