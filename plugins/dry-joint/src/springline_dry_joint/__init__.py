"""Composite bridges with precast, dry-jointed decks."""

import springline as sl


@sl.hookimpl
def springline_checks() -> list[sl.Check]:
    return []
