"""The sample arch by the stiffness method, with traffic stepped across it. It shares no code with the plugin."""

from functools import cache

import numpy as np
from scipy.linalg import eigh

from tests.plugins.arch.samples import AREA, INERTIA, RISE, E, L

COUNT = 160
X = np.linspace(0, L, COUNT + 1)
Y, THETA = 4 * RISE * X * (L - X) / L**2, np.arctan(4 * RISE * (L - 2 * X) / L**2)


def _element(i):
    """Its elastic and unit geometric matrices in its own axes, and the rotation into those."""
    dx, dy = X[i + 1] - X[i], Y[i + 1] - Y[i]
    l = np.hypot(dx, dy)
    k, g, across, size = np.zeros((6, 6)), np.zeros((6, 6)), np.ix_([1, 2, 4, 5], [1, 2, 4, 5]), np.diag([1, l, 1, l])
    k[np.ix_([0, 3], [0, 3])] = E * AREA / l * np.array([[1, -1], [-1, 1]])
    k[across] = E * INERTIA / l**3 * size @ [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]] @ size
    g[across] = size @ [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]] @ size / (30 * l)
    return k, g, np.kron(np.eye(2), [[dx / l, dy / l, 0], [-dy / l, dx / l, 0], [0, 0, 1]])


@cache
class Arch:
    """`H`, `M`, `N` and `deflection` are influence lines, with a row for each node. N is just right of a node."""

    def __init__(self, hinges):
        size = 3 * COUNT + 4
        self.places = 3 * np.arange(COUNT)[:, None] + np.arange(6)
        held = [0, 1, 3 * COUNT, 3 * COUNT + 1] + ([2, 3 * COUNT + 2] if hinges < 2 else [])
        if hinges % 2:
            self.places[COUNT // 2, 2] = size - 1
        else:
            held.append(size - 1)
        self.free, self.elements = np.setdiff1d(np.arange(size), held), [_element(i) for i in range(COUNT)]
        self.K = self._assembled([T.T @ k @ T for k, _, T in self.elements])
        moved = np.zeros((size, COUNT + 1))
        moved[self.free] = np.linalg.solve(self.K, -np.eye(size)[self.free, 1 : size - 1 : 3])
        ends = self._end_forces(moved)
        along = np.array([T.T @ end for (_, _, T), end in zip(self.elements, ends, strict=True)])
        self.H, self.deflection, self.chord_N = along[0, 0], -moved[1 : size - 1 : 3], ends[:, 3]
        self.M, shear = np.vstack([-ends[:, 2], ends[-1:, 5]]), np.vstack([along[:, 1], along[-1:, 1]])
        self.N = -np.outer(np.cos(THETA), self.H) - np.sin(THETA)[:, None] * shear

    def _assembled(self, matrices):
        whole = np.zeros((3 * COUNT + 4,) * 2)
        for places, matrix in zip(self.places, matrices, strict=True):
            whole[np.ix_(places, places)] += matrix
        return whole[np.ix_(self.free, self.free)]

    def _end_forces(self, moved):
        return np.array([k @ T @ moved[places] for (k, _, T), places in zip(self.elements, self.places, strict=True)])

    def buckling(self, forces):
        """The root under these nodal forces, and the size of the mode's moment for a unit deflection."""
        N = self.chord_N @ forces
        K_G = self._assembled([n * T.T @ g @ T for n, (_, g, T) in zip(N, self.elements, strict=True)])
        values, vectors = eigh(-K_G, self.K, subset_by_index=[len(self.K) - 1] * 2)
        mode = np.zeros(3 * COUNT + 4)
        mode[self.free] = vectors[:, 0]
        ends = self._end_forces(mode / abs(mode[1:-1:3]).max())
        return 1 / values[0], abs(np.append(ends[:, 2], ends[-1, 5]))


def nodal(q):
    """A line load, given at the nodes, as forces there."""
    return q * np.diff(X, prepend=0) / 2 + q * np.diff(X, append=L) / 2


def largest(line, q=0.0, trains=(), skips_relief=False):
    """`trains` are pairs of axle forces and spacings."""
    steps, vehicle = np.arange(-20, L + 20, 0.005), 0.0
    for axles, spacings in trains:
        for direction in (1, -1):
            under = np.interp(steps[:, None] + direction * np.cumsum([0, *spacings]), X, line, 0, 0)
            vehicle = max(vehicle, ((under.clip(0) if skips_relief else under) @ axles).max())
    return vehicle + q * np.interp(steps, X, line, 0, 0).clip(0).sum() * 0.005
