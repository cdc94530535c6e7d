"""A continuous Euler–Bernoulli beam, exact to rounding.

Loads, settlements and deflections are positive downwards, M is sagging, V = dM/dx, and reactions are upwards.
The unknowns are w, w′, M and V at the start of each piece. A very short piece then passes them on almost unchanged,
where a stiffness element would ruin the conditioning.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from springline_mechanics._linear import Entries, factorised
from springline_mechanics._polynomials import derivative, evaluated, integral, shifted, stops
from springline_mechanics.arrays import SAME_POINT, Array, distinct, nearest, snapped
from springline_mechanics.errors import MechanicsError, MechanismError
from springline_mechanics.influence import Lines

__all__ = ["Beam", "BeamForces", "Effect", "LoadCase", "Side", "Support", "tenth_points"]

Effect = Literal["M", "V", "deflection"]
Side = Literal["left", "right"]
"""Of a cut, where an effect jumps. At an end of the beam it is always the inner side."""

_W, _SLOPE, _M, _V = range(4)


class Support(NamedTuple):
    """It holds both ways. `fixed` also prevents rotation."""

    x: float
    spring: float = np.inf
    fixed: bool = False


class LoadCase(NamedTuple):
    """Actions that come together. Each list may also be an array with those columns."""

    points: ArrayLike = ()
    """Rows of x and force."""
    lines: ArrayLike = ()
    """Rows of start, end, q at the start and q at the end."""
    curvatures: ArrayLike = ()
    """Rows of start, end and a free curvature, sagging positive."""
    settlements: ArrayLike = 0.0
    """One for each support."""


def tenth_points(ends: ArrayLike) -> Array:
    """The tenth points between neighbouring `ends`, ascending and each once."""
    x = distinct(ends)
    return np.append((x[:-1, None] + np.diff(x)[:, None] * np.arange(10) / 10).ravel(), x[-1])


class Beam:
    """From x = 0 to `length`. `EI` applies wherever none of the `segments`, rows of start, end and EI, does.

    Supports are in ascending order. Raises `MechanismError`, or `MechanicsError` for anything off the beam.
    """

    def __init__(
        self,
        length: float,
        supports: Sequence[Support | float] | Array,
        EI: float,
        segments: ArrayLike = (),
        hinges: ArrayLike = (),
    ) -> None:
        self.length, self._EI, self._segments = length, EI, _rows(segments, 3)
        self.supports = [support if isinstance(support, Support) else Support(float(support)) for support in supports]
        self._x, self._spring, self._fixed = np.array(self.supports, dtype=float).reshape(-1, 3).T
        if length <= SAME_POINT or np.any(np.diff(self._x) <= SAME_POINT):
            raise MechanicsError("the beam and each of its spans must be longer than 0.001 mm")
        hinges = np.asarray(hinges, dtype=float)
        self._nodes = self._with(
            self._with(np.array([0.0, length]), self._x), [*hinges, *self._segments[:, :2].ravel()]
        )
        self._hinges = self._nodes[nearest(self._nodes, np.sort(hinges))]
        self._x = self._nodes[nearest(self._nodes, self._x)]
        self._refuse_mechanism()

    @classmethod
    def over(cls, spans: ArrayLike, EI: float, segments: ArrayLike = ()) -> Beam:
        """With a rigid pin at each end of each span."""
        x = np.concatenate([[0.0], np.cumsum(spans)])
        return cls(float(x[-1]), x, EI, segments)

    @property
    def support_x(self) -> Array:
        return self._x.copy()

    def solve(self, *cases: LoadCase) -> BeamForces:
        """All cases on one factorisation."""
        actions = [(_rows(c.points, 2), _rows(c.lines, 4), _rows(c.curvatures, 3)) for c in cases]
        places = [x for points, lines, bends in actions for x in (points[:, 0], lines[:, :2], bends[:, :2])]
        mesh = _Mesh(self, self._with(self._nodes, np.concatenate([x.ravel() for x in places])))
        nodes, count = mesh.nodes, len(mesh.lengths)
        forces, settlements = np.zeros((2, len(cases), count + 1))
        q, bend = np.zeros((2, len(cases), count)), np.zeros((len(cases), count))
        for n, (points, lines, bends) in enumerate(actions):
            forces[n] = np.bincount(nearest(nodes, points[:, 0]), points[:, 1], count + 1)
            settlements[n, mesh.supported] = cases[n].settlements
            for (first, last), (_, _, q_start, q_end) in zip(nearest(nodes, lines[:, :2]), lines, strict=True):
                if last > first:
                    slope = (q_end - q_start) / (nodes[last] - nodes[first])
                    q[0, n, first:last] += q_start + slope * (nodes[first:last] - nodes[first])
                    q[1, n, first:last] += slope
            for (first, last), curvature in zip(nearest(nodes, bends[:, :2]), bends[:, 2], strict=True):
                bend[n, first:last] += curvature
        loaded = mesh.ends(mesh.curves(np.zeros((4, *bend.shape)), q, bend))
        curves = mesh.curves(mesh.states(loaded, forces, settlements), q, bend)
        V_left = np.pad(mesh.ends(curves)[_V], ((0, 0), (1, 0)))
        R = (np.pad(curves[_V][0], ((0, 0), (0, 1))) - V_left + forces)[:, mesh.supported]
        return BeamForces(nodes, {"deflection": curves[_W], "M": curves[_M], "V": curves[_V]}, R)

    def influence(self, effect: Effect, x: ArrayLike, side: Side = "right") -> Lines:
        """The influence line of an effect at each x: by reciprocity, the shape under a unit kink, slip or force there."""
        mesh = self._mesh
        at, piece, on_left = _cuts(mesh.nodes, x, side)
        rows, zero = np.arange(len(at)), np.zeros(len(at))
        EI, rest = mesh.EI[piece], mesh.nodes[piece + 1] - at
        disturbance = {"V": (0, 1.0), "M": (1, -1.0), "deflection": (3, 1 / (6 * EI))}[effect]
        beyond = np.stack([zero + (disturbance[1] if power == disturbance[0] else 0) for power in range(4)])
        loaded = np.zeros((4, len(at), len(mesh.lengths)))
        loaded[:, rows, piece] = shifted(beyond, rest) * np.stack([zero + 1, zero + 1, -2 * EI, -6 * EI])
        cubics = mesh.cubics(mesh.states(loaded))
        source = np.arange(len(mesh.nodes)) - (np.arange(len(mesh.nodes)) > piece[:, None])
        cubics = np.take_along_axis(cubics, source[None], 2)
        breaks = np.hstack([mesh.nodes[source], np.full((len(at), 1), self.length)])
        cubics[:, rows, piece + 1] = shifted(cubics[:, rows, piece], at - mesh.nodes[piece]) + beyond
        breaks[rows, piece + 1] = at
        return Lines(breaks, cubics, on_left)

    def reaction_influence(self) -> Lines:
        """The influence line of each support's reaction: the shape under its unit settlement."""
        mesh, count = self._mesh, len(self._x)
        settlements = np.zeros((count, len(mesh.nodes)))
        settlements[np.arange(count), mesh.supported] = 1
        cubics = mesh.cubics(mesh.states(np.zeros((4, count, len(mesh.lengths))), 0.0, settlements))
        return Lines(np.tile(mesh.nodes, (count, 1)), cubics, np.zeros(count, bool))

    @cached_property
    def _mesh(self) -> _Mesh:
        return _Mesh(self, self._nodes)

    def _with(self, nodes: Array, x: ArrayLike) -> Array:
        return distinct(np.concatenate([nodes, _on_beam(nodes, x)]))

    def _refuse_mechanism(self) -> None:
        """Walk the rigid links between hinges. Each needs two constraints, one of which a held neighbour may give."""
        ends = np.concatenate([[0.0], self._hinges, [self.length]])
        first, last = np.searchsorted(self._x, ends[:-1], "left"), np.searchsorted(self._x, ends[1:], "right")
        held = False
        for n, (left, right) in enumerate(zip(ends[:-1], ends[1:], strict=True)):
            points = {*self._x[first[n] : last[n]].tolist(), *([left] if held else [])}
            constraints = len(points) + bool(self._fixed[first[n] : last[n]].any())
            if constraints < 2 and (not points or right in points or n == len(ends) - 2):
                loose = right if left in points or (n and not points) else left
                raise MechanismError(f"the beam is a mechanism: the point at x = {loose:g} m can move", loose)
            held = constraints >= 2


class _Mesh:
    """A beam cut at `nodes`, with its equations factorised. Arrays run over (state or power, case, piece)."""

    def __init__(self, beam: Beam, nodes: Array) -> None:
        self.nodes, self.lengths, self.supported = nodes, np.diff(nodes), nearest(nodes, beam._x)
        self.EI = np.full(len(self.lengths), float(beam._EI))
        for (first, last), EI in zip(nearest(nodes, beam._segments[:, :2]), beam._segments[:, 2], strict=True):
            self.EI[first:last] = EI
        span, EI = beam.length / len(beam._x), float(np.exp(np.log(self.EI) @ self.lengths / beam.length))
        self._units = np.array([span, 1, EI / span, EI / span**2])
        self._conditions(beam, span**3 / EI)

    def _conditions(self, beam: Beam, per_stiffness: float) -> None:
        """Four equations at each node, in the state on its left, that on its right, its force and its settlement."""
        count = len(self.nodes)
        left, right = -np.tile(np.eye(4), (count, 1, 1)), np.tile(np.eye(4), (count, 1, 1))
        hinged, fixed = nearest(self.nodes, beam._hinges), self.supported[beam._fixed > 0]
        left[hinged, _SLOPE], right[hinged, _SLOPE] = 0, np.eye(4)[_M]
        left[fixed, _M], right[fixed, _M] = 0, np.eye(4)[_SLOPE]
        stiffness = np.zeros(count)
        stiffness[self.supported] = beam._spring * per_stiffness
        give = 1 / (
            1 + stiffness
        )  # give (V_right − V_left + P) = (1 − give)(w − settlement), so rigid is no special case
        hold = np.where(stiffness > 1, 1 - give, np.minimum(stiffness, 1) * give)
        left[:, _V, _V], right[:, _V, _V], right[:, _V, _W] = -give, give, -hold
        left[-1, _M:, :_M], right[-1], left[0] = right[-1, _M:, :_M], 0, 0
        a, f = self.lengths / self._units[0], self._units[_M] * self._units[0] / self.EI
        one, zero = np.ones_like(a), np.zeros_like(a)
        carry = [
            [one, a, -f * a**2 / 2, -f * a**3 / 6],
            [zero, one, -f * a, -f * a**2 / 2],
            [zero, zero, one, a],
            [zero] * 3 + [one],
        ]
        rows = np.arange(4 * count).reshape(count, 4, 1) - 2
        columns = np.arange(4 * count - 4).reshape(-1, 1, 4)
        matrix = Entries.of((rows[:-1], columns, right[:-1]), (rows[1:], columns, left[1:] @ np.moveaxis(carry, -1, 0)))
        self._kept = np.r_[2 : 4 * count - 4, 4 * count - 2, 4 * count - 1]  # an end has no w or w′ to match
        number = np.full(4 * count, -1)
        number[self._kept] = np.arange(len(self._kept))
        kept = number[matrix.rows + 2] >= 0
        matrix = Entries(number[matrix.rows + 2][kept], matrix.columns[kept], matrix.values[kept])
        self._solve: Callable[[Array], Array] = factorised(matrix, len(self._kept))
        self._left, self._give, self._hold = left, give, hold

    def states(self, loaded: Array, forces: Array | float = 0.0, settlements: Array | float = 0.0) -> Array:
        """The state at the start of each piece. `loaded` is what the actions inside each piece add at its end."""
        cases = loaded.shape[1]
        sides = np.zeros((len(self.nodes), 4, cases))
        sides[1:] = -self._left[1:] @ (loaded.transpose(2, 0, 1) / self._units[:, None])
        sides[:, _V] -= np.atleast_2d(
            self._give * forces / self._units[_V] + self._hold * settlements / self._units[_W]
        ).T
        solution = self._solve(sides.reshape(-1, cases)[self._kept]).reshape(-1, 4, cases)
        return np.asarray((solution * self._units[:, None]).transpose(1, 2, 0))

    def curves(self, start: Array, q: Array, bend: Array) -> list[Array]:
        V = integral(-q, start[_V])
        M = integral(V, start[_M])
        curvature = M / self.EI
        curvature[0] += bend
        w = integral(integral(-curvature, start[_SLOPE]), start[_W])
        return [w, derivative(w), M, V]

    def ends(self, curves: list[Array]) -> Array:
        return np.stack([evaluated(curve, self.lengths) for curve in curves])

    def cubics(self, start: Array) -> Array:
        return np.stack([start[_W], start[_SLOPE], -start[_M] / (2 * self.EI), -start[_V] / (6 * self.EI)])


class BeamForces:
    """A beam's response. Every array has a row for each load case; `R` has a column for each support."""

    def __init__(self, nodes: Array, curves: dict[str, Array], R: Array) -> None:
        self._nodes, self._curves, self.R = nodes, curves, R

    def at(self, effect: Effect, x: ArrayLike, side: Side = "right") -> Array:
        at, piece, _ = _cuts(self._nodes, x, side)
        return evaluated(self._curves[effect][:, :, piece], at - self._nodes[piece])

    def peaks(self, effect: Effect) -> tuple[Array, Array]:
        """Positions and values in order along the beam, among which are the extremes and both sides of every jump."""
        curve = self._curves[effect]
        curve = np.pad(curve, ((0, max(0, 4 - len(curve))), (0, 0), (0, 0)))
        s = stops(curve, np.diff(self._nodes) + np.zeros_like(curve[0]))
        x, value = s + self._nodes[:-1], evaluated(curve[:, None], s)
        return np.moveaxis(x, 0, -1).reshape(len(self.R), -1), np.moveaxis(value, 0, -1).reshape(len(self.R), -1)


def _rows(table: ArrayLike, columns: int) -> Array:
    return np.asarray(table, dtype=float).reshape(-1, columns)


def _on_beam(nodes: Array, x: ArrayLike) -> Array:
    at = snapped(nodes, np.atleast_1d(x))
    if len(off := at[~((nodes[0] <= at) & (at <= nodes[-1]))]):
        raise MechanicsError(f"x = {off[0]:g} m is off the beam, which runs from 0 to {nodes[-1]:g} m")
    return at


def _cuts(nodes: Array, x: ArrayLike, side: Side) -> tuple[Array, NDArray[np.intp], NDArray[np.bool_]]:
    """Each x, the piece that its cut is in, and whether the cut is just left of it."""
    at = _on_beam(nodes, x)
    piece = np.clip(np.searchsorted(nodes, at, side) - 1, 0, len(nodes) - 2)
    return at, piece, (at == nodes[-1]) | ((side == "left") & (at > nodes[0]))
