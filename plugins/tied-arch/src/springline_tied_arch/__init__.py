"""Concrete tied arches with post-tensioned ties."""

import springline as sl


@sl.hookimpl
def springline_checks() -> list[sl.Check]:
    return []
