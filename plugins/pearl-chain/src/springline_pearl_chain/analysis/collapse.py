"""The factors on a load case at which a section first fails, and at which the arch becomes a mechanism."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from springline_mechanics.arrays import Array, first_largest
from springline_pearl_chain.analysis import hinge_law
from springline_pearl_chain.analysis.model import Model
from springline_pearl_chain.analysis.resistance import Resistances
from springline_pearl_chain.analysis.stations import Indices
from springline_pearl_chain.analysis.structure import Effects

_SCAN = 32
_GAP = 1e-9
_SLACK = 1e-7
"""By how much of its polygon's size a section may cross an edge."""


class FirstFailure(NamedTuple):
    factor: float
    x: float


class Mechanism(NamedTuple):
    """`effects` is the whole state at collapse, or None if no factor at all can be carried."""

    factor: float
    effects: Effects | None


class Collapse:
    """G + λ × a load case. `squash_loads` are the thrusts that crush the concrete hinges."""

    def __init__(self, model: Model, resistances: Resistances, squash_loads: Sequence[float]) -> None:
        self._model, self._arch, self._resistances = model, model.structure, resistances
        self._squash = np.array(squash_loads)
        self._at = self._arch.stations
        force = max(float(np.ptp(curve.N)) for curve in resistances.curves)
        self._scale = np.array([force, force * self._at.h / 8])
        """The size of N and of M, which makes all numbers of the programme about 1."""

    def reach(self, case: Effects) -> float:
        """A factor of the order that breaks the arch."""
        return float(1 / (abs(case.forces[::2]).max((1, 2)) / self._scale).max())

    def first_failure(self, case: Effects) -> FirstFailure:
        """By narrowing the first step of a scan in which the utilisation reaches 1."""
        factors = np.append(0, self.reach(case) * np.geomspace(1e-6, 1e6, 2 * _SCAN))
        while True:
            utilisations = self._utilisations(self._model.with_G(case.times(factors)))
            failed = utilisations.max(1) >= 1
            first = int(np.argmax(np.append(failed[:-1], True)))
            if first == 0 or factors[first] - factors[first - 1] <= _GAP * factors[first]:
                return FirstFailure(float(factors[first]), float(self._at.x[first_largest(utilisations[first])]))
            factors = np.linspace(factors[first - 1], factors[first], _SCAN)

    def _utilisations(self, states: Effects) -> Array:
        """By state and station: u, or n_h + 2m in a concrete hinge."""
        stations = np.broadcast_to(np.arange(len(self._at)), states.N.shape)
        u = self._resistances.utilisation(stations, states.N, states.forces[:, 2]).max(1)
        u[:, self._at.hinges] = 0
        thrusts = self._arch.hinge_thrusts(states, self._model.tendons).T
        for hinge, N, squash in zip(self._arch.concrete_hinges, thrusts, self._squash, strict=True):
            m = np.divide(abs(states.M[:, hinge.station]), N * hinge.throat, out=np.full(len(N), np.inf), where=N > 0)
            u[:, hinge.station] = N / squash + 2 * m
        return np.asarray(u)

    def mechanism(self, case: Effects) -> Mechanism:
        """The largest λ that any H, M_A and M_B can carry. Edges join the linear programme as they are crossed."""
        from scipy.optimize import linprog

        redundants = np.eye(3, len(case.state)) * self._scale[[0, 1, 1], None]
        reach = self.reach(case)
        unknowns = Effects.stacked([case.times(reach), *map(self._arch.effects, redundants)])
        rows, limits, starts = self._edges(unknowns)
        pins = self._arch.pins
        A_eq, b_eq = unknowns.M[:, pins].T / self._scale[1], -self._model.G.M[pins] / self._scale[1]
        ends = np.append(starts[1:], len(rows))
        active = np.zeros(len(rows), dtype=bool)
        active[np.linspace(starts, ends - 1, 4, endpoint=False).astype(int)[:, ::4]] = True
        bounds = [(0, 1e7), *[(-1e7, 1e7)] * 3]
        while True:
            answer = linprog(
                [-1, 0, 0, 0], rows[active], limits[active], A_eq, b_eq, bounds, options={"presolve": False}
            )
            if answer.x is None:
                return Mechanism(0.0, None)
            excess = np.where(active, 0, rows @ answer.x - limits)
            crossed = (excess > _SLACK) & (excess == np.maximum.reduceat(excess, starts).repeat(ends - starts))
            if not crossed.any():
                return Mechanism(float(answer.x[0] * reach), self._model.G + unknowns.combined(answer.x))
            active |= crossed

    def _edges(self, unknowns: Effects) -> tuple[Array, Array, Indices]:
        """rows · unknowns ≤ limits for each edge of the polygon at each cut, and the first row of each cut."""
        G, section = self._model.G, self._resistances.section
        polygons = [self._half_planes(-curve.N, curve.M) for curve in self._resistances.curves]
        jumps = abs(np.diff(unknowns.N[0], axis=0)[0]) > _GAP * self._scale[0]
        cuts = [
            (polygons[section[i]], side, i)
            for i in np.flatnonzero(self._at.checked).tolist()
            for side in range(1 + jumps[i])
        ]
        for hinge, squash in zip(self._arch.concrete_hinges, self._squash, strict=True):
            N = np.linspace(0, squash, 400)
            M = hinge_law.ultimate_moment(N, hinge.throat, N / squash)
            external = N - self._model.tendons * hinge.prestressed
            cuts.append((self._half_planes(np.tile(external, 2), np.append(M, -M)), hinge.side, hinge.station))
        rows = [planes[:, :2] @ unknowns.forces[:, ::2, side, i].T for planes, side, i in cuts]
        limits = [-planes[:, 2] - planes[:, :2] @ G.forces[::2, side, i] for planes, side, i in cuts]
        return np.concatenate(rows), np.concatenate(limits), np.cumsum([0, *map(len, limits[:-1])])

    def _half_planes(self, N: Array, M: Array) -> Array:
        """Rows (a, b, c) in order round the convex hull of these points, with a N + b M + c ≤ 0 inside it."""
        from scipy.spatial import ConvexHull

        size = np.array([np.ptp(N), np.ptp(M)])
        planes = ConvexHull(np.column_stack([N, M]) / size).equations
        return np.asarray(planes[np.argsort(np.arctan2(planes[:, 1], planes[:, 0]))] / [*size, 1])
