"""One arch, hanging upright from two pairs of slings."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from springline_mechanics.arrays import SAME_POINT, Array, nearest
from springline_pearl_chain.analysis.loads import Loads, Weight
from springline_pearl_chain.analysis.stations import Indices, Stations


class Hanging(NamedTuple):
    """The forces under the own weight W at the points to check, in order of x, each with its section's station."""

    W: float
    x: Array
    station: Indices
    N: Array
    M: Array


def hanging(at: Stations, weight: Weight, position: float, angle: float) -> Hanging:
    """Both sides of each inner station, and the outer side of each sling."""
    slings = np.array([position, at.L - position])
    own = weight.loads(at, slings)
    W, cuts = own.forces.sum(), np.append(at.x[1:-1], slings)
    theta = at.slope(cuts)
    y = at.points(theta)[1]
    M0, Q0 = Loads.joined(own, Loads(slings, np.full(2, -W / 2))).statics(at.L, cuts)
    beside = cuts + np.array([[-SAME_POINT], [SAME_POINT]])
    H = W / 2 * np.tan(angle) * ((slings[0] < beside) & (beside < slings[1]))
    N, M = H * np.cos(theta) + Q0 * np.sin(theta), M0 - H * (y - y[-1])
    checked = np.ones_like(N, dtype=bool)
    checked[[1, 0], [-2, -1]] = False
    first = int(nearest(at.x, position))
    station = np.append(np.arange(1, len(at) - 1), [first, len(at) - 1 - first])
    sides, points = np.nonzero(checked)
    order = np.lexsort((sides, cuts[points]))
    sides, points = sides[order], points[order]
    return Hanging(float(W), cuts[points], station[points], N[sides, points], M[sides, points])


def balance_point(at: Stations, weight: Weight) -> float:
    """The x at which the axis is level with the centre of gravity."""
    forces = weight.loads(at).forces
    height = forces @ at.slices().y / forces.sum()
    drop = at.f - height
    return float(at.L / 2 - np.sqrt(drop * (2 * at.r - drop)))


def optimal_point(at: Stations, weight: Weight) -> float:
    """The x of vertical slings whose hogging moment equals the sagging moment at the crown."""
    x = at.x[: at.crown + 1]
    for _ in range(3):
        cuts = np.append(x, at.L / 2)
        a, forces = weight.loads(at, cuts)
        cantilever = np.maximum(cuts[:, None] - a, 0) @ forces
        excess = cantilever[:-1] - (forces.sum() / 2 * (at.L / 2 - x) - cantilever[-1])
        root, upper = float(np.interp(0, excess, x)), int(np.clip(np.searchsorted(excess, 0), 1, len(x) - 1))
        x = np.linspace(x[upper - 1], x[upper], 17)
    return root
