"""The moments in concrete hinges, which are nonlinear rotational springs."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

import springline as sl
from springline_mechanics.arrays import Array
from springline_pearl_chain.analysis import hinge_law

_TOLERANCE = 1e-11
_MOST_ROUNDS = 200


class Springs(NamedTuple):
    """The hinges of one arch. The last axis of every array runs over them.

    A unit moment in hinge i closes hinge j by `flexibility[i, j]`, and adds `coupling[i, j]` to its thrust.
    """

    b1: Array
    d: Array
    E: Array
    flexibility: Array
    coupling: Array

    def moments(self, free_rotation: Array, thrust: Array) -> Array:
        """The moments, for states with these rotations and thrusts while the hinges are pins.

        Newton's method starts from fixed ends, below the law's knee, and halves any step that does not help.
        """
        free, pinned = (np.reshape(a, (-1, len(self.b1))) for a in (free_rotation, thrust))
        restraint = np.linalg.inv(self.flexibility)
        shortening = restraint @ self.coupling
        answer, rows = np.zeros_like(free), np.arange(len(free))
        allowed = _TOLERANCE * (abs(free @ restraint) + abs(pinned) * self.b1).sum(1)
        rotation, step, miss = np.zeros_like(free), np.zeros_like(free), np.full(len(free), np.inf)
        for _ in range(_MOST_ROUNDS):
            tried = rotation + step
            M = (free - tried) @ restraint
            carried, by_rotation, by_thrust = self._law(tried, pinned + M @ self.coupling)
            answer[rows], size = carried, np.sqrt(((M - carried) ** 2).sum(1))
            going = size > allowed
            if not going.any():
                return answer.reshape(np.shape(thrust))
            slope = restraint.T + by_rotation[going, :, None] * np.eye(len(self.b1))
            slope -= by_thrust[going, :, None] * shortening.T
            newton = np.linalg.solve(slope, (M - carried)[going, :, None])[..., 0]
            better = (size < miss)[going]
            rows, free, pinned, allowed = rows[going], free[going], pinned[going], allowed[going]
            rotation = np.where(better[:, None], tried[going], rotation[going])
            step, miss = np.where(better[:, None], newton, step[going] / 2), np.minimum(size, miss)[going]
        message = (
            "the concrete hinges find no equilibrium, as they are too deep for the rise. Check throat, or use pins"
        )
        raise sl.InputError([sl.Fault("hinges", message)])

    def _law(self, rotation: Array, thrust: Array) -> tuple[Array, Array, Array]:
        """The moment, and its slopes against the rotation and the thrust. A hinge in tension carries nothing."""
        N, stiffness = np.maximum(thrust, 0), hinge_law.stiffness(self.b1, self.d, self.E)
        K = hinge_law.rotation_scale(N, self.b1, self.d, self.E)
        shut = abs(rotation) < hinge_law.cracking_rotation(K)
        size = np.where(shut | (rotation == 0), 1, abs(rotation))
        root, sign = np.sqrt(K / size), np.sign(rotation)
        return (
            np.where(shut, stiffness * rotation, sign * hinge_law.opened_moment(N, self.b1, K, size)),
            np.where(shut, stiffness, N * self.b1 * root / (4 * size)),
            np.where(shut | (N == 0), 0, sign * self.b1 * (2 - 3 * root) / 4),
        )
