"""Sections, continuous beams, plane frames and tendons."""

import springline as sl


@sl.hookimpl
def springline_checks() -> list[sl.Check]:
    return []
