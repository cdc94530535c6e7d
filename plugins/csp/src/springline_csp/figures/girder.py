"""Diagrams along the girder and over its depth."""

from collections.abc import Mapping

import numpy as np

from springline.figures import Axis, Figure, Limit, Series
from springline_csp.analysis.forces import Model
from springline_csp.analysis.interaction import Response
from springline_mechanics.arrays import Array
from springline_mechanics.drawing import along_beam, beam_series, strokes

_LABELS = {"bare": "no connection", "rigid": "rigid connection", "flexible": "flexible pins"}


def _along(title: str, y: Axis, model: Model, *series: Series) -> Figure:
    supports = model.girder.supports
    return along_beam(title, y, *series, *beam_series(supports[-1], supports))


def shear_flow(model: Model, envelope: Array, resistance: Array) -> Figure:
    x, reach = model.cuts.x, max(abs(envelope).max(), resistance.max())
    borders = model.intervals.runs(model.cuts.zone)[1:, 0]
    series = [
        Series("design shear flow", strokes([x, x]), strokes(envelope)),
        Series("resistance of the pins", strokes([x, x]), strokes([resistance, -resistance]), "dashed"),
    ]
    if len(borders):
        heights = strokes([-reach, reach] for _ in borders)
        series.append(Series("ends of the pin zones", strokes([at, at] for at in borders), heights, "thin"))
    return _along("Shear flow and the pins' resistance", Axis("shear flow", "kN/m"), model, *series)


def damage(title: str, model: Model, along: Mapping[str, Array]) -> Figure:
    series = [Series(label, model.cuts.x, values) for label, values in along.items()]
    return _along(title, Axis("damage"), model, *series)._replace(limits=[Limit("limit", 1.0)])


def flange_stresses(
    model: Model, envelopes: Mapping[tuple[str, str], tuple[Array, Array]], f_yd: float
) -> list[Figure]:
    """`envelopes` are by flange, and by "before" or "after"."""
    x, limits = strokes([model.cuts.x] * 2), [Limit("f_yd", f_yd), Limit("−f_yd", -f_yd)]
    return [
        _along(
            f"Design stress in the {flange} flange",
            Axis("stress", "MPa"),
            model,
            Series("before strengthening", x, strokes(envelopes[flange, "before"]), "dashed"),
            Series("after strengthening", x, strokes(envelopes[flange, "after"])),
        )._replace(limits=limits)
        for flange in ("top", "bottom")
    ]


def slip_and_deflection(model: Model, solved: Response, case: int, loading: str) -> list[Figure]:
    deflections = [Series(_LABELS[action], solved.x, rows[case]) for action, rows in solved.deflection.items()]
    return [
        _along(f"Deflection, {loading}", Axis("deflection", "mm", downward=True), model, *deflections),
        _along(f"Slip, {loading}", Axis("slip", "mm"), model, Series("slip", solved.x, solved.slip[case])),
    ]


def stress_profile(place: str, height: float, ends: Mapping[str, tuple[float, float]], readings: Array) -> Figure:
    """`ends` are the stresses at the top and bottom of the steel. `readings` are rows of depth and stress."""
    series = [Series(_LABELS[action], np.array(stress), [0, height]) for action, stress in ends.items()]
    series.append(Series("", [0, 0], [0, height], "thin"))
    if len(readings):
        series.append(Series("gauges", readings[:, 1], readings[:, 0], "points"))
    depth = Axis("depth below the top of the steel", "mm", downward=True)
    return Figure(f"Steel stress at {place}", Axis("stress", "MPa"), depth, series)
