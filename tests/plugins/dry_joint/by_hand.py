"""Sections and beams in plain floats, with none of the plugins' code. Depths run down from the top of the steel."""

from math import sqrt

import numpy as np


def rectangles(plates):
    """Rows of width, upper depth and lower depth."""
    b_top, t_top, h_w, t_w, b_bottom, t_bottom = plates
    return [(b_top, 0, t_top), (t_w, t_top, t_top + h_w), (b_bottom, t_top + h_w, t_top + h_w + t_bottom)]


def elastic(parts):
    """A, the centroid's depth and I."""
    A = first = second = 0
    for b, up, low in parts:
        A, first, second = A + b * (low - up), first + b * (low**2 - up**2) / 2, second + b * (low**3 - up**3) / 3
    return A, first / A, second - first**2 / A


def web_strip(plates, upper, lower, fy):
    """ρ, and the buckled strip as a rectangle of negative width."""
    _, t_top, h_w, t_w, _, _ = plates
    if min(upper, lower) >= 0:
        return 1, (0, 0, 0)
    psi = max(upper, lower) / min(upper, lower)
    p = max(psi, -3)
    k = 8.2 / (1.05 + p) if p > 0 else 7.81 - 6.29 * p + 9.78 * p**2 if p > -1 else 5.98 * (1 - p) ** 2
    lam = h_w / t_w / (28.4 * sqrt(235e6 / fy * k))
    rho = 1 if lam <= 0.5 + sqrt(0.085 - 0.055 * p) else min(1, (lam - 0.055 * (3 + p)) / lam**2)
    b_c = h_w / (1 - psi) if psi < 0 else h_w
    near = 0.4 * rho * b_c if psi < 0 else 2 * rho * b_c / (5 - psi)
    far = near + (1 - rho) * b_c
    return rho, (-t_w, t_top + near, t_top + far) if upper < lower else (-t_w, t_top + h_w - far, t_top + h_w - near)


def plastic(blocks):
    """M_pl, the axis and the compression in the first block, by bisection.

    A block is its width, upper depth, lower depth, and strengths in compression and in tension.
    """

    def forces(z):
        for b, up, low, compression, tension in blocks:
            cut = min(max(z, up), low)
            yield -b * (cut - up) * compression, (up + cut) / 2
            yield b * (low - cut) * tension, (cut + low) / 2

    above, below = min(block[1] for block in blocks), max(block[2] for block in blocks)
    for _ in range(50):
        z = (above + below) / 2
        above, below = (z, below) if sum(F for F, _ in forces(z)) > 0 else (above, z)
    return sum(F * arm for F, arm in forces(z)), z, -next(forces(z))[0]


class Girder:
    """A continuous beam by the force method, with EI for each of 40 intervals in a span."""

    CELLS = 200

    def __init__(self, spans, EI):
        self.L, self.ends = np.array(spans), np.append(0, np.cumsum(spans))
        self.span = np.arange(len(spans)).repeat(self.CELLS)
        self.dx = self.L[self.span] / self.CELLS
        self.x = np.cumsum(self.dx) - self.dx / 2
        self._order = np.argsort(np.append(self.x, self.ends))
        self._places = np.append(self.x, self.ends)[self._order]
        self.EI = np.repeat(EI, self.CELLS // 40)
        self.hats = np.array([np.interp(self.x, self.ends, row) for row in np.eye(len(self.ends))])
        self._simple = self._simply(self.x[:, None], self.span[:, None], self.x)
        self._inner = self.hats[1:-1] * self.dx
        self._F = self._inner / self.EI @ self.hats[1:-1].T
        self._under_unit = self._support_moments(self._simple / self.EI[:, None])

    def _simply(self, x, k, at):
        """The moment at x in the simply supported span k, from a unit load."""
        a, b = np.minimum(x, at) - self.ends[k], self.ends[k + 1] - np.maximum(x, at)
        return np.maximum(a, 0) * np.maximum(b, 0) / self.L[k]

    def _support_moments(self, curvatures):
        return np.pad(-np.linalg.solve(self._F, self._inner @ curvatures), ((1, 1), (0, 0)))

    def _between(self, effect, x, k, left, right):
        slope = (right - left) / self.L[k]
        return slope if effect == "V" else left + slope * (x - self.ends[k])

    def line(self, effect, x, k, at):
        """The influence line of M, V or w at x in span k."""
        if effect == "w":
            virtual = self._simply(x, k, self.x) * self.dx / self.EI
            return self._on_cells(virtual @ self._simple + self.hats @ virtual @ self._under_unit, at)
        left, right = (self._on_cells(self._under_unit[n], at) for n in (k, k + 1))
        inside = (self.ends[k] < at) & (at < self.ends[k + 1])
        own = self._simply(x, k, at) if effect == "M" else inside * ((self.ends[k + 1] - at) / self.L[k] - (at < x))
        return own + self._between(effect, x, k, left, right)

    def _on_cells(self, values, at):
        return np.interp(at, self._places, np.append(values, 0 * self.ends)[self._order])

    def loaded(self, effect, x, k, q):
        """Under a line load for each interval."""
        return self.line(effect, x, k, self.x) @ (np.repeat(q, self.CELLS // 40) * self.dx)

    def curved(self, effect, x, k, curvature):
        """Under a free curvature for each interval."""
        free = np.repeat(curvature, self.CELLS // 40)
        X = self._support_moments(free[:, None])[:, 0]
        if effect == "w":
            return self._simply(x, k, self.x) * self.dx @ (free + X @ self.hats / self.EI)
        return self._between(effect, x, k, X[k], X[k + 1])

    def extremes(self, effect, x, k, axles, spacings, udl=0.0):
        """Of a vehicle that is stepped both ways, with a line load on the adverse lengths."""
        found = [0.0]
        for offsets in np.outer([1, -1], np.append(0, np.cumsum(spacings))):
            reach = abs(offsets[-1])
            first = np.concatenate(
                [np.arange(-reach, self.ends[-1] + reach, 0.1), x - offsets - 1e-7, x - offsets + 1e-7]
            )
            found = np.append(found, self.line(effect, x, k, first[:, None] + offsets) @ axles)
        areas = udl * self.line(effect, x, k, self.x) * self.dx
        return np.array([found.max() + areas[areas > 0].sum(), found.min() + areas[areas < 0].sum()])
