"""Figures of the launch."""

from collections.abc import Iterator

import numpy as np

from springline.figures import Axis, Figure, Limit, Series
from springline.units import si
from springline_launching.analysis.launch import Launched
from springline_launching.elements import Girder
from springline_mechanics.arrays import Array

FINAL_X = Axis("final place x", "m")
MOMENT = Axis("moment, sagging positive", "kN*m", downward=True)
_FRONT = Axis("front of the girder, a", "m")


def elevation(girder: Girder, joints: Array) -> Figure:
    piers, h = girder.piers, girder.shape.properties.height
    temporary = si(girder.launch.temporary_piers if girder.launch else ())
    above = max(h / 2, piers[-1] / 50)  # so that the joints show on a long, thin girder
    series = [
        Series("girder", [0, piers[-1], piers[-1], 0], [0, 0, h, h], "shape"),
        Series("joints", joints.repeat(3), np.tile([0, h + above, np.nan], len(joints)), "thin"),
        Series("supports", piers, 0 * piers, "supports"),
        Series("temporary piers", temporary, 0 * temporary, "points"),
    ]
    drawn = [s for s in series if np.size(s.x)]
    return Figure("Segments in their final place", FINAL_X, Axis("z", "m"), drawn, to_scale=True)


def _moment_curves(run: Launched) -> list[Series]:
    curves, girder = run.envelope, run.on_girder
    return [
        Series("least", curves.s[girder], curves.M_min[girder]),
        Series("largest", curves.s[girder], curves.M_max[girder]),
    ]


def envelopes(run: Launched) -> Iterator[Figure]:
    zones = [Limit("zone boundary", float(x), "x") for x in run.zone_edges[1:-1]]
    yield Figure("Moment envelope of the launch", FINAL_X, MOMENT, _moment_curves(run), zones)
    shear = Series("largest magnitude", run.envelope.s[run.on_girder], run.envelope.V_max[run.on_girder], "area")
    yield Figure("Shear envelope of the launch", FINAL_X, Axis("shear", "kN"), [shear], zones)


def decompression(run: Launched, hogging: Array, sagging: Array) -> Figure:
    """The limits are by zone, front first."""
    x = run.zone_edges.repeat(2)[1:-1]
    limits = [
        Series(f"tension limit, {fibre} fibre", x, limit[::-1].repeat(2), "dashed")
        for fibre, limit in (("top", hogging), ("bottom", sagging))
    ]
    return Figure("Launch moments and what each zone allows", FINAL_X, MOMENT, [*_moment_curves(run), *limits])


def position(run: Launched, index: int) -> Figure:
    positions = run.stages.positions.taken(np.array([index]))
    batch = next(run.beam.solve(positions))
    shift, start, end = positions.shift[0], positions.start[0], run.beam.pieces[-1].end
    supports = run.beam.x[batch.bearing[0]]
    s = np.unique(np.clip(np.concatenate([np.linspace(start, end, 1000), supports + shift]), start, end))
    M = batch.at(s)[0]
    series = [
        Series("least moment", s - shift, M.low[0], "area"),
        Series("largest moment", s - shift, M.high[0], "thin"),
        Series("girder", [start - shift, run.length - shift], [0, 0]),
        Series("supports that bear", supports, 0 * supports, "supports"),
    ]
    if end > run.length:
        series.append(Series("nose", [run.length - shift, end - shift], [0, 0], "dashed"))
    return Figure("The position with the least moment", Axis("from the launching abutment", "m"), MOMENT, series)


def reactions(run: Launched) -> Figure:
    series = [
        Series("largest on a pier or abutment", run.stages.a, run.R_largest),
        Series("all yard supports, under the weight", run.stages.a, run.on_yard, "thin"),
    ]
    return Figure("Reactions during the launch", _FRONT, Axis("reaction", "kN"), series)


def push_force(a: Array, force: Array, allowed: float | None) -> Figure:
    limits = [] if allowed is None else [Limit("jack capacity over γ_L", allowed)]
    return Figure("Force to push the girder", _FRONT, Axis("force", "kN"), [Series("push", a, force)], limits)


def nose_phases(before: tuple[Array, Array], landed: tuple[Array, Array]) -> Figure:
    return Figure(
        "Moment at the leading pier as one span is crossed",
        Axis("girder beyond the pier, over the span: α"),
        Axis("M_B/(q l²)", downward=True),
        [Series("before landing", *before), Series("landed", *landed)],
        [Limit("far behind the front", -1 / 12)],
    )


def nose_costs(lengths: Array, moments: Array, nose: Array, cost: Array) -> Iterator[Figure]:
    order, axis = np.argsort(lengths), Axis("length of the nose", "m")
    costs = [
        Series(label, lengths[order], y[order], "marked") for label, y in (("nose and strand", cost), ("nose", nose))
    ]
    yield Figure("Cost against nose length", axis, Axis("cost"), costs)
    yield Figure(
        "Cantilever moment against nose length", axis, MOMENT, [Series("", lengths[order], moments[order], "marked")]
    )
