"""A separate calculation of `samples.bridge`, which shares no code with the plugin.

It integrates along the true circle by the midpoint rule, solves each state on its own, and leaves none out.
"""

from itertools import product

import numpy as np
from scipy.optimize import root

L, f, h, B, E = 12.0, 1.5, 0.3, 3.0, 36e9
r = (L**2 / 4 + f**2) / (2 * f)
v = np.arcsin(L / (2 * r))
TENDONS = 2 * 960e3
PATTERNS = [[], [(0, 1)], [(1 / 3, 2 / 3)], [(0, 1 / 3), (2 / 3, 1)]]
PATTERNS += [[part] for k in (3 / 8, 1 / 2, 5 / 8) for part in ((0, k), (k, 1))]


def circle(theta):
    return L / 2 - r * np.sin(theta), r * (np.cos(theta) - np.cos(v))


class Arch:
    """An action is a vector: three gaps of the simple beam, then M0 and Q0 (left side, right side) by station."""

    def __init__(self, hinges, segments=6, flexibility=0.0, springs=None, pieces=6000):
        edges = np.linspace(v, -v, pieces + 1)
        self.t, self.ds = (edges[1:] + edges[:-1]) / 2, 2 * v * r / pieces
        self.s, self.z = circle(self.t)
        self.theta = np.linspace(v, -v, 8 * segments + 1)
        self.x, self.y = circle(self.theta)
        self.EI, self.EA = E * B * h**3 / 12, E * B * h
        self.m = np.array([-self.z, 1 - self.s / L, self.s / L])
        self.n = np.array([np.cos(self.t), -np.sin(self.t) / L, np.sin(self.t) / L])
        self.F = (self.m @ self.m.T / self.EI + self.n @ self.n.T / self.EA) * self.ds + np.diag([flexibility, 0, 0])
        self.hinges = [0, 8 * segments, 4 * segments][:hinges]
        self.C = np.array([-self.y, 1 - self.x / L, self.x / L])[:, self.hinges]
        self.inverse = np.linalg.inv(np.block([[self.F, self.C], [self.C.T, np.zeros((hinges, hinges))]]))
        self.springs = springs or {}
        """By hinge: the throat, and the prestress through it."""
        self.G = self.spread((25e3 * B * h + 20e3 * B * (0.4 + f - self.z) * np.cos(self.t)) * self.ds)

    def _action(self, statics):
        (M0, Q0), (M, left), (_, right) = statics(self.s, 0), statics(self.x, -1e-7), statics(self.x, 1e-7)
        gaps = (self.m @ M0 / self.EI + self.n @ (Q0 * np.sin(self.t)) / self.EA) * self.ds
        return np.concatenate([gaps, M, left, right])

    def point(self, a, P):
        if not -1e-7 < a < L + 1e-7:
            return 0 * self.G
        return self._action(
            lambda x, side: (P * ((1 - a / L) * x - np.maximum(x - a, 0)), P * (1 - a / L - (x + side > a)))
        )

    def spread(self, forces):
        edges = circle(np.linspace(v, -v, len(forces) + 1))[0]
        passed, moment = (np.append(0, np.cumsum(part)) for part in (forces, forces * self.s))
        R = passed[-1] - moment[-1] / L

        def statics(x, _):
            W = np.interp(x, edges, passed)
            return R * x - W * x + np.interp(x, edges, moment), R - W

        return self._action(statics)

    def line(self, q, start, end):
        edges = np.clip(circle(np.linspace(v, -v, len(self.s) + 1))[0], start, end)
        return self.spread(q * np.diff(edges))

    def imposed(self, strain=0.0, spread=0.0, settlement=0.0):
        return np.append([spread - strain * L, settlement / L, -settlement / L], np.zeros(3 * len(self.x)))

    def solve(self, action):
        """H, the hinge rotations, then N and V by side and station, and M by station."""
        M0, *Q0 = action[3:].reshape(3, -1)

        def state(moments):
            H, M_A, M_B, *rotations = self.inverse @ np.append(-action[:3], moments - M0[self.hinges])
            Q, cos, sin = np.array(Q0) + (M_B - M_A) / L, np.cos(self.theta), np.sin(self.theta)
            M = M0 - H * self.y + M_A * (1 - self.x / L) + M_B * self.x / L
            return H, np.array(rotations), H * cos + Q * sin, Q * cos - H * sin, M

        def misfit(scaled):
            _, rotations, N, _, _ = state(1e4 * scaled)
            carried = np.zeros(len(self.hinges))
            for i, (b1, P) in self.springs.items():
                carried[i] = hinge_moment(rotations[i], N[i % 2, self.hinges[i]] + P, b1)
            return scaled - carried / 1e4

        moments = np.zeros(len(self.hinges))
        return state(1e4 * root(misfit, moments, tol=1e-10).x if self.springs else moments)

    def combination(self, rows, *, axles=(), spacing=0.0, q=0.0, together=True, temperatures=(), lasting=None):
        """H, rotations, N, V and M of each state. A row has the factors on G, T, the vehicle and q."""
        vehicles = [0 * self.G]
        for x, way, (first, second) in product(self.x, (1, -1), (axles, axles[::-1]) if axles else ()):
            vehicles.append(self.point(x, first) + self.point(x + way * spacing, second))
        lines = [
            sum((self.line(q, a * L, b * L) for a, b in parts), 0 * self.G) for parts in PATTERNS if q or not parts
        ]
        heat = [self.imposed(1e-5 * T) for T in (0, *temperatures)]
        states = []
        for (G, T, Q, by_q), warm, aged in product(rows, heat, [0] if lasting is None else [0, lasting]):
            moving, spread = [Q * one for one in vehicles if Q] or [0], [by_q * one for one in lines if by_q] or [0]
            traffic = [a + b for a, b in product(moving, spread)] if together else moving + spread
            states += [self.solve(G * self.G + T * warm + aged + one) for one in traffic]
        return [np.array(part) for part in zip(*states, strict=True)]


def hinge_moment(rotation, N, b1):
    K = 8 * N / (9 * b1 * B * E)
    if abs(rotation) <= 9 * K / 4:
        return E * B * b1**2 / 12 * rotation
    return np.sign(rotation) * N * b1 * (1 - np.sqrt(K / abs(rotation))) / 2


def section_resistance(N, sign, axis, void, steel, fcd=0.85 * 45e6 / 1.5, width=B):
    """M_Rd about the height `axis`, by fibres. `steel` has rows of height, area, prestrain, E and strength."""
    z = (np.arange(6000) + 0.5) * h / 6000
    areas = (width - void * (z < 0.1725)) * h / 6000
    level, area, prestrain, modulus, strength = np.array(steel).T

    def forces(depth):
        def shortening(at):
            return 0.0035 * (1 - (h - at if sign > 0 else at) / depth)

        concrete = areas * fcd * (1 - (1 - np.clip(shortening(z) / 0.002, 0, 1)) ** 2)
        bars = area * np.clip(modulus * (shortening(level) - prestrain), -strength, strength)
        return concrete.sum() + bars.sum(), concrete @ (z - axis) + bars @ (level - axis)

    low, high = 1e-4, h
    for _ in range(50):
        low, high = (low, (low + high) / 2) if forces((low + high) / 2)[0] > N else ((low + high) / 2, high)
    return sign * forces(low)[1]
