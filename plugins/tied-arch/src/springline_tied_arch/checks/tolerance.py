"""Judging measurements against a tolerance."""

from collections.abc import Sequence

import numpy as np

import springline as sl
from springline_mechanics.arrays import first_largest
from springline_tied_arch.analysis.words import listed, percent


def require_within(
    calc: sl.Calc, deviation: sl.Term, tolerance: sl.Term, what: str, names: Sequence[str], step: str = "worst"
) -> None:
    """The criterion on the largest deviation, as a percentage. `what` is followed by the name of that entry."""
    n = first_largest(abs(deviation.value))
    worst = calc.let(f"{step}_deviation", abs(deviation[n]), "%", note=names[n])
    calc.require(worst <= tolerance, f"{what} {names[n]}, deviation")


def name_outside(
    calc: sl.Calc, deviation: sl.Term, tolerance: sl.Term, names: Sequence[str], *, fewest: int = 2
) -> None:
    """Names each entry outside the tolerance, if there are at least the `fewest`. The criterion names the worst."""
    outside = np.flatnonzero((abs(deviation) > tolerance).value).tolist()
    if len(outside) >= fewest:
        entries = listed(f"{names[n]} ({percent(deviation.value[n], float(tolerance))})" for n in outside)
        verb = "is" if len(outside) == 1 else "are"
        calc.note(f"{entries} {verb} outside the {100 * float(tolerance):g} % tolerance")
