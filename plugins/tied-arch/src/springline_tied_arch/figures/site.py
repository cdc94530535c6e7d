"""Site measurements beside their predictions."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from springline.figures import Axis, Figure, Limit, Series
from springline.units import si
from springline_mechanics.arrays import Array
from springline_tied_arch.analysis.readings import Line, Run
from springline_tied_arch.analysis.tendons import Stressing
from springline_tied_arch.elements import Duct

_FAN = (0.0025, 0.0035, 0.0045, 0.0055, 0.0065)


def deviation_bars(kind: str, names: Sequence[str], design: Array, updated: Array, tolerance: float) -> Figure:
    places = np.arange(len(names))
    return Figure(
        f"Deviation of the elongation, by {kind}",
        Axis(kind, categories=names),
        Axis("deviation", "%"),
        [Series("design friction", places, design, "bars"), Series("working friction", places, updated, "points")],
        [Limit(f"±{100 * tolerance:g} %", tolerance), Limit("", -tolerance)],
    )


def elongation_fan(stressing: Stressing, duct: Duct, measured: Array, moduli: Array) -> Figure:
    """The measured first pulls are scaled from their coils to the strand's modulus."""
    prestress, (mu, _) = stressing.prestress, duct.coefficients()
    E, P0 = si(prestress.strand.E), prestress.jacking_force
    series = [
        Series(f"k = {k}/m", [0.0, stressing.first_pull(duct, mu, k) / (E * prestress.area)], [0.0, P0]) for k in _FAN
    ]
    series.append(Series("measured", measured * moduli / E, np.full(len(measured), P0), "points"))
    return Figure(f"First pull in duct {duct.name}", Axis("elongation", "mm"), Axis("jack force", "kN"), series)


def first_pull_readings(runs: Mapping[str, Run]) -> Iterator[Figure]:
    for tendon, run in runs.items():
        yield _readings(f"First pull of {tendon}", run, _line("fitted line", run.fitted(), 0, run.pressure[-1]))


def lift_off_readings(runs: Mapping[str, Run]) -> Iterator[Figure]:
    for tendon, run in runs.items():
        (lower, upper), first, last = run.two_lines(), run.pressure[0], run.pressure[-1]
        crossing = run.lift_off()
        before = _line("before lift-off", lower, first, crossing or last)
        figure = _readings(f"Second pull of {tendon}", run, before, _line("after", upper, crossing or first, last))
        yield figure if crossing is None else figure._replace(limits=[Limit("lift-off", crossing, "x")])


def _line(label: str, line: Line, start: float, end: float) -> Series:
    pressures = np.array([start, end])
    return Series(label, pressures, line.intercept + line.slope * pressures, "dashed")


def _readings(title: str, run: Run, *lines: Series) -> Figure:
    points = Series("readings", run.pressure, run.extension, "points")
    return Figure(title, Axis("pressure", "MPa"), Axis("extension", "mm"), [*lines, points])


def predicted_and_measured(title: str, unit: str, names: Sequence[str], predicted: Array, measured: Array) -> Figure:
    places = np.arange(len(names))
    series = [Series("predicted", places, predicted, "bars"), Series("measured", places, measured, "points")]
    return Figure(title, Axis("", categories=names), Axis(title.lower(), unit), series)
