"""Composite bridges strengthened with coiled spring pins."""

import springline as sl


@sl.hookimpl
def springline_checks() -> list[sl.Check]:
    return []
