"""Loads that may be zero, so that a plausible range cannot catch a slip of the unit."""

from collections.abc import Iterator

import springline as sl
from springline.units import Quantity, parse_quantity, si

LEAST_LINE_LOAD = "0.1 kN/m"


def too_small(field: str, load: Quantity | float | None, least: str) -> Iterator[sl.Fault]:
    if load is not None and 0 < abs(si(load)) < si(parse_quantity(least)) * (1 - 1e-9):
        yield sl.Fault(field, f"the load is too small to be plausible. Check the unit: give 0, or at least {least}")
