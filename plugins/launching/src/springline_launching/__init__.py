"""Incrementally launched girders in concrete or UHPFRC."""

import springline as sl


@sl.hookimpl
def springline_checks() -> list[sl.Check]:
    return []
