"""Vertical loads on the mesh, and their effects on a simple beam of the arch's span."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from springline.units import si
from springline_arch.analysis.mesh import Cuts, Mesh
from springline_arch.elements import Arch, PointLoad
from springline_mechanics.arrays import Array, nearest


class Load:
    """`forces` at the nodes x, and a line load that runs straight from `q_start` to `q_end` along each chord."""

    def __init__(self, x: Array, forces: ArrayLike = 0.0, q_start: ArrayLike = 0.0, q_end: ArrayLike = 0.0) -> None:
        self.x, self._dx = x, np.diff(x)
        self._forces = np.zeros(len(x)) + np.asarray(forces)
        self._q_start, self._q_end = (np.zeros(len(x) - 1) + np.asarray(q) for q in (q_start, q_end))

    @classmethod
    def by_chord(cls, x: Array, weights: Array) -> Load:
        """Each chord's weight, spread evenly along it."""
        return cls(x, 0.0, weights / np.diff(x), weights / np.diff(x))

    def __add__(self, other: Load) -> Load:
        return Load(self.x, self._forces + other._forces, self._q_start + other._q_start, self._q_end + other._q_end)

    @cached_property
    def nodal(self) -> Array:
        """The whole load, shared between the nodes by the lever rule."""
        nodal: Array = self._forces + self._from_the_right
        nodal[1:] += self._dx * (self._q_start + 2 * self._q_end) / 6
        return nodal

    @cached_property
    def reactions(self) -> tuple[float, float]:
        right = float(self.nodal @ self.x / self.x[-1])
        return float(self.nodal.sum()) - right, right

    @cached_property
    def M0(self) -> Array:
        """At the nodes."""
        moments = np.append(0, np.cumsum(self._mean_shear * self._dx))
        moments[-1] = 0
        return moments

    def at(self, cuts: Cuts) -> tuple[Array, Array]:
        """M0 and Q0."""
        i = cuts.chord
        d, q, growth = cuts.x - self.x[i], self._q_start[i], (self._q_end - self._q_start)[i] / self._dx[i]
        shear = self._mean_shear[i] + self._from_the_right[i]
        return self.M0[i] + shear * d - q * d**2 / 2 - growth * d**3 / 6, shear - q * d - growth * d**2 / 2

    @cached_property
    def _from_the_right(self) -> Array:
        """What each node takes of the line load on the chord to its right."""
        return np.append(self._dx * (2 * self._q_start + self._q_end) / 6, 0)

    @cached_property
    def _mean_shear(self) -> Array:
        inner = self.nodal[1:-1]  # a force on a springing stays out, so that it leaves no rounding in the rib
        return np.asarray(inner @ (1 - self.x[1:-1] / self.x[-1]) - np.append(0, np.cumsum(inner)))


def applied_load(arch: Arch, mesh: Mesh) -> Load:
    """`deck_load` and `loads`: the permanent load without the rib's own weight."""
    x, deck = mesh.x, si(arch.deck_load)
    forces, q = np.zeros(len(x)), np.zeros((2, len(x) - 1))
    if arch.panels:
        forces[nearest(x, mesh.panel_points)] = deck * mesh.span / arch.panels
        forces[[0, -1]] /= 2
    else:
        q += deck
    for load in arch.loads:
        if isinstance(load, PointLoad):
            forces[nearest(x, si(load.x))] += si(load.force)
        else:
            ends = si([load.start, load.end])
            first, last = nearest(x, ends)
            line = np.interp(x[first : last + 1], ends, si([load.q, load.q if load.q_end is None else load.q_end]))
            q[:, first:last] += line[:-1], line[1:]
    return Load(x, forces, *q)
