"""A continuous beam of two layers that slip on a smeared, linear connection (Newmark's equations), in SI.

With the slab's compression N and the slip s:  N′ = k s,  s′ = β N − M e/EI_0,  κ = (M − N e)/EI_0,  β = c + e²/EI_0.
Each piece has constant properties and a parabolic M, and is solved in closed form, so the values at the nodes are exact
on any mesh and for any k.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from springline_mechanics.arrays import Array


class Layers(NamedTuple):
    """One entry for each piece between neighbouring nodes."""

    k: Array
    """Shear flow per unit of slip."""
    c: Array
    """The sum of the layers' 1/EA."""
    e: Array
    """The distance between their centroids."""
    EI_0: Array
    """The sum of their own EI."""

    @property
    def beta(self) -> Array:
        return self.c + self.e**2 / self.EI_0

    @property
    def gamma(self) -> Array:
        """N/M with a rigid connection."""
        return self.e / (self.EI_0 * self.beta)


class Slipping(NamedTuple):
    """A row for each load case and a column for each node."""

    M: Array
    N: Array
    slip: Array
    deflection: Array


def slipping(x: Array, supports: NDArray[np.intp], layers: Layers, M: Array, q: Array) -> Slipping:
    """The response at the nodes `x`, of which those with the indices `supports` are pinned.

    `M` is any moment in equilibrium with the loads, and `q` the line load on each piece, with a row for each case.
    Point loads must stand on nodes.
    """
    cases = len(M)
    hats = np.array([np.interp(x, x[supports], row) for row in np.eye(len(supports))[1:-1]]).reshape(-1, len(x))
    M, q = np.vstack([M, hats]), np.vstack([q, np.zeros((len(hats), len(x) - 1))])
    N, slip = _connection(np.diff(x), layers, M, q)
    kinks = _kinks(np.diff(x), layers, M, q, N, slip)
    # Add the support moments that leave no kink over an inner support.
    work = hats @ kinks.T
    mix = np.hstack([np.eye(cases), -np.linalg.solve(work[:, cases:], work[:, :cases]).T])
    sag = np.pad(np.cumsum(-np.cumsum(mix @ kinks, axis=1)[:, :-1] * np.diff(x), axis=1), ((0, 0), (1, 0)))
    deflection = np.array([row - np.interp(x, x[supports], row[supports]) for row in sag])
    return Slipping(mix @ M, mix @ N, mix @ slip, deflection)


def _connection(h: Array, layers: Layers, M: Array, q: Array) -> tuple[Array, Array]:
    """N and s at the nodes, from N = 0 at both ends and the continuity of s."""
    A, B, C = _shape_factors(h * np.sqrt(layers.k * layers.beta))
    give = 1 / (layers.k * h)
    near, far, drive, bulge = (1 + A) * give, (1 - B) * give, layers.gamma * give, C * q * h**2
    at_start = drive * (A * M[:, :-1] + B * M[:, 1:] + bulge)
    at_end = -drive * (B * M[:, :-1] + A * M[:, 1:] + bulge)
    N = np.zeros_like(M)
    N[:, 1:-1] = _tridiagonal(near[:-1] + near[1:], -far[1:-1], (at_start[:, 1:] - at_end[:, :-1]).T).T
    last = at_end[:, -1] - far[-1] * N[:, -2]
    return N, np.column_stack([at_start + far * N[:, 1:] - near * N[:, :-1], last])


def _shape_factors(z: Array) -> tuple[Array, Array, Array]:
    """z coth z − 1, 1 − z/sinh z and 1/2 − tanh(z/2)/z, by their series where the terms would cancel."""
    small, zz = z < 0.03, z**2
    return (
        np.where(small, zz / 3 - zz**2 / 45 + 2 * zz**3 / 945, z / np.tanh(z) - 1),
        np.where(small, zz / 6 - 7 * zz**2 / 360 + 31 * zz**3 / 15120, 1 - z / np.sinh(np.minimum(z, 700))),
        np.where(small, zz / 24 - zz**2 / 240 + 17 * zz**3 / 40320, 0.5 - np.tanh(z / 2) / z),
    )


def _kinks(h: Array, layers: Layers, M: Array, q: Array, N: Array, slip: Array) -> Array:
    """The curvature, M/EI − γ s′ with the rigid section's EI, gathered into an angle at each node."""
    per_moment = h * layers.c / (layers.EI_0 * layers.beta)
    mean_slip, bulge = np.diff(N) / (layers.k * h), q * h**2 / 24
    start = per_moment * (M[:, :-1] / 3 + M[:, 1:] / 6 + bulge) - layers.gamma * (mean_slip - slip[:, :-1])
    end = per_moment * (M[:, :-1] / 6 + M[:, 1:] / 3 + bulge) - layers.gamma * (slip[:, 1:] - mean_slip)
    return np.asarray(np.pad(start, ((0, 0), (0, 1))) + np.pad(end, ((0, 0), (1, 0))))


def _tridiagonal(diagonal: Array, beside: Array, sides: Array) -> Array:
    """Solve a symmetric, diagonally dominant system. Importing scipy for it would take longer than all the checks."""
    pivots, rows = diagonal.copy(), sides.copy()
    for i in range(1, len(pivots)):
        ratio = beside[i - 1] / pivots[i - 1]
        pivots[i] -= ratio * beside[i - 1]
        rows[i] -= ratio * rows[i - 1]
    rows /= pivots[:, None]
    for i in reversed(range(len(pivots) - 1)):
        rows[i] -= beside[i] / pivots[i] * rows[i + 1]
    return rows
