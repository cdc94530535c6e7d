"""Slow, plain calculations that share no code with the product: sections by strips, and beams by stepping a load."""

import numpy as np
from scipy.optimize import brentq


class Strips:
    """Rectangles of (width, height) from the bottom, in N and mm. Steel is rows of (z, area, E, prestress, yield)."""

    def __init__(self, plates, steel):
        widths, heights = np.array(plates, dtype=float).T
        self.h, self.steel = heights.sum(), np.array(steel, dtype=float).T
        self.z = (np.arange(8000) + 0.5) * self.h / 8000
        self.area = widths[np.searchsorted(heights.cumsum(), self.z)] * self.h / 8000
        self.z_c = self.area @ self.z / self.area.sum()

    def forces(self, bottom, top, concrete, plastic):
        z, area, E, prestress, limit = self.steel
        stress = prestress + E * (bottom + (top - bottom) * z / self.h)
        steel = area * (np.clip(stress, -limit, limit) if plastic else stress)
        strips = self.area * concrete(bottom + (top - bottom) * self.z / self.h)
        return np.array([strips.sum() + steel.sum(), strips @ (self.z_c - self.z) + steel @ (self.z_c - z)])

    def on_curve(self, x, fcd, sense):
        """N and M for a neutral axis at the depth x, which may be beyond the section. For fck up to 50 MPa."""
        face = 0.0035 if x <= self.h else 0.002 * x / (x - 3 * self.h / 7)
        strains = [-face * (1 - self.h / x), -face][::sense]
        return self.forces(*strains, lambda eps: -fcd * (1 - (1 - np.clip(-eps / 0.002, 0, 1)) ** 2), plastic=True)

    def resistance(self, N, fcd, sense=1):
        x = brentq(lambda x: self.on_curve(x, fcd, sense)[0] - N, 1e-3, 1e7)
        return sense * self.on_curve(x, fcd, sense)[1]

    def elastic(self, N, M, E, cracked=True):
        """The strains of the bottom and the top, by repeating a linear solution with the strips in compression."""
        active = np.ones(len(self.z), bool)
        for _ in range(60):
            stiff = np.where(active, E, 1e-9 * E)
            rest, low, high = (
                self.forces(*plane, lambda eps, stiff=stiff: stiff * eps, plastic=False)
                for plane in ((0, 0), (1, 0), (0, 1))
            )
            bottom, top = np.linalg.solve(np.column_stack([low - rest, high - rest]), [N, M] - rest)
            active = (bottom + (top - bottom) * self.z / self.h < 0) | (not cracked)
        return bottom, top


def bar(z, count, diameter):
    return z, count * np.pi * diameter**2 / 4, 200e3, 0, 500 / 1.15


def tendon(z, count, stress):
    return z, count * 150, 195e3, stress, 0.88 * 1860 / 1.15


class Stepped:
    """A unit load at the middle of each step of a beam, with the inner reactions as redundants. In metres."""

    def __init__(self, spans, step):
        self.supports, self.step = np.append(0, np.cumsum(spans)), step
        L, inner = self.supports[-1], self.supports[1:-1]
        self.xi = (np.arange(round(L / step)) + 0.5) * step

        def deflection(a, b):
            left, right = np.minimum(a, b), L - np.maximum(a, b)
            return left * right * (L**2 - left**2 - right**2)

        R = np.linalg.solve(deflection(inner[:, None], inner), deflection(inner[:, None], self.xi))
        last = (self.xi - inner @ R) / L
        self.R = np.vstack([1 - R.sum(0) - last, R, last])

    def line(self, effect, place):
        """`place` is an x, or for R the index of a support."""
        if effect == "R":
            return self.R[place]
        if effect == "M":
            return np.maximum(place - self.supports, 0) @ self.R - np.maximum(place - self.xi, 0)
        return self.R[:-1][self.supports[:-1] <= place].sum(0) - (self.xi < place)

    def area(self, line, sign):
        return line[sign * line > 0].sum() * self.step

    def vehicle(self, line, offsets, sign):
        """The extreme under unit axles."""
        axles = np.zeros(round(offsets[-1] / self.step) + 1)
        axles[np.round(np.array(offsets) / self.step).astype(int)] = 1
        return sign * max(0, (sign * np.convolve(line, axles)).max())

    def crowd(self, line, sign):
        """On a footbridge 1 m wide, in kN. It does not assume how many pieces a span has."""
        adverse, span = sign * line > 1e-9, np.searchsorted(self.supports, self.xi)
        piece = np.cumsum((np.diff(adverse.astype(int), prepend=0) != 0) | (np.diff(span, prepend=0) != 0))[adverse]
        areas, lengths = np.bincount(piece, abs(line[adverse]), 1) * self.step, np.bincount(piece, None, 1) * self.step
        order = np.argsort(-areas)
        return sign * (np.clip(2 + 120 / (lengths[order].cumsum() + 30), 2.5, 5) * areas[order].cumsum()).max()
