"""Figures of a fatigue detail."""

from collections.abc import Iterator

import numpy as np

import springline as sl
from springline.figures import Axis, Figure, Series
from springline_eurocode.fatigue import Curve, damage_per_cycle
from springline_mechanics.arrays import Array
from springline_mechanics.cycles import reversals

_MOST_POINTS = 2000
_MOST_BARS = 40


def damage_figures(curve: Curve, category: sl.Term, factor: float, ranges: Array, cycles: Array) -> Iterator[Figure]:
    """`ranges` are unfactored and falling. `factor` is that on the loads times that on the strength."""

    def per_cycle(unfactored: Array) -> Array:
        scratch = sl.Calc()
        factored = scratch.found("ranges", factor * unfactored, "MPa", "factored")
        return np.asarray(damage_per_cycle(scratch, curve, category, factored).value)

    stress = float(category) / factor * np.geomspace(4, 0.25, 400)
    damage = per_cycle(stress)
    drawn = damage >= 1e-10
    endurance, stress = 1 / damage[drawn], stress[drawn]
    if curve.cut_off is not None:
        endurance, stress = np.append(endurance, 10 * curve.cut_off), np.append(stress, stress[-1])
    series = [Series("factored S–N curve", endurance, stress)]
    if len(counted := np.flatnonzero((ranges > 0) & (cycles > 0))):
        shown = counted[np.unique(np.geomspace(1, len(counted), _MOST_POINTS).round().astype(int)) - 1]
        series.append(Series("cycles of this range or more", cycles.cumsum()[shown], ranges[shown], "marked"))
    yield Figure("S–N curve and spectrum", Axis("cycles", log=True), Axis("stress range", "MPa", log=True), series)
    if len(ranges):
        yield _damage_parts(ranges, cycles * per_cycle(ranges))


def _damage_parts(ranges: Array, parts: Array) -> Figure:
    """A bar for each range, or for the worst of many with one more for the rest."""
    worst = np.sort(np.argsort(-parts, kind="stable")[:_MOST_BARS])
    names, heights = [f"{stress / 1e6:.4g} MPa" for stress in ranges[worst]], parts[worst]
    if len(worst) < len(parts):
        names, heights = [*names, "all others"], np.append(heights, np.delete(parts, worst).sum())
    bars = Series("", np.arange(len(names)), heights, "bars")
    return Figure("Each range's part of the damage", Axis("stress range", categories=names), Axis("damage"), [bars])


def history_figure(history: Array) -> Figure:
    """Of a long history, the least and the greatest stress of each short stretch."""
    stretches = np.array_split(np.arange(len(history)), min(len(history), _MOST_POINTS))
    shown = np.unique([at[pick(history[at])] for at in stretches for pick in (np.argmin, np.argmax)])
    turns = np.intersect1d(reversals(history), shown)
    series = [Series("history", shown, history[shown]), Series("reversals", turns, history[turns], "points")]
    return Figure("Stress history", Axis("point"), Axis("stress", "MPa"), series)
