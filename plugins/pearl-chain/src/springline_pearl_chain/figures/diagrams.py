"""Moments and deflections along the span, and the curve of a hinge."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from springline.figures import Axis, Figure, Limit, Series
from springline_mechanics.arrays import Array
from springline_mechanics.drawing import along_beam
from springline_pearl_chain.analysis import hinge_law
from springline_pearl_chain.analysis.lifting import Hanging
from springline_pearl_chain.analysis.model import Case, Model
from springline_pearl_chain.analysis.stations import Stations
from springline_pearl_chain.analysis.structure import Effects, Structure

MOMENT = Axis("M, sagging positive", "kN*m", downward=True)


def permanent_moments(at: Stations, G: Effects) -> Figure:
    return along_beam("Moments under the permanent load", MOMENT, Series("G", at.x, G.M, "area"))


def lifting_moments(lifts: Sequence[Hanging]) -> Figure:
    series = (Series(f"arch {number}", lift.x, lift.M) for number, lift in enumerate(lifts, 1))
    return along_beam("Moments in the lift, with the dynamic factor", MOMENT, *series)


def load_cases(model: Model, cases: Sequence[Case]) -> Iterator[Figure]:
    """With concrete hinges, the arch with pins and with fixed joints in their place is drawn too."""
    arch, at = model.structure, model.structure.stations
    bounds: dict[str, Structure] = {}
    if arch.concrete_hinges:
        bounds = {"pinned": arch, "fixed": Structure(at, arch.EI, arch.EA, arch.flexibility, at.x[arch.pins])}
    for case in cases:
        others = [(label, on, case.pinned(on)) for label, on in bounds.items()]
        solved = [("concrete hinges" if bounds else "", arch, model.added_by(case)), *others]
        moments = [Series(label, at.x, effects.M) for label, _, effects in solved]
        deflections = [Series(label, at.x, case.deflections(on, effects)) for label, on, effects in solved]
        yield along_beam(f"Moments: {case.name}", MOMENT, *moments)
        yield along_beam(f"Deflections: {case.name}", Axis("w", "mm", downward=True), *deflections)


class HingeCurve(NamedTuple):
    """A hinge at one thrust."""

    thrust: float
    b1: float
    d: float
    E: float
    squash: float

    def rotations(self, moments: Array) -> Array:
        m, K = moments / (self.thrust * self.b1), hinge_law.rotation_scale(*self[:4])
        shut = moments / hinge_law.stiffness(self.b1, self.d, self.E)
        return np.where(m <= 1 / 6, shut, np.where(m < 0.5, hinge_law.opened_rotation(K, m), np.nan))


def hinge_curve(title: str, hinge: HingeCurve, moment: float) -> Iterator[Figure]:
    """A hinge in tension has no curve."""
    N, b1 = hinge.thrust, hinge.b1
    if N <= 0:
        return
    reach = moment / (N * b1) if 0.44 < moment / (N * b1) < 0.5 else 0.44
    moments, acting = N * b1 * np.append(0, np.linspace(1 / 6, reach, 60)), np.array([moment])
    M_u = max(0.0, hinge_law.ultimate_moment(N, b1, N / hinge.squash))
    series = [
        Series("law", hinge.rotations(moments), moments),
        Series("acting", hinge.rotations(acting), acting, "points"),
    ]
    limits = [Limit("m = 1/6", N * b1 / 6), Limit("m = 1/3", N * b1 / 3), Limit("M_u", M_u)]
    yield Figure(f"{title}: moment against rotation", Axis("rotation", "rad"), Axis("M", "kN*m"), series, limits)
