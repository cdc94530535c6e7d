"""The force in a shear key, from five deck elements taken as hinged strips. All numbers are SI.

Each element is a beam across the bridge, simply supported and held against twist at the girders. y runs from one
girder, and e along the bridge from an element's own axis. Only element 0 is loaded.
"""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from springline_mechanics.arrays import Array

KeySize = Literal["large", "small"]

TANDEM_AXLES = (0.2, 1.4)
"""The distances of Load Model 1's axles from the joint."""
SINGLE_AXLE = (0.175,)
"""That of Load Model 2."""

_TRACK = 2.0
_LANE = 3.0
_STEP = 0.02
_LINKS = {"large": 0, "small": 2}


class HingedStrips:
    """Elements `length` long and `thickness` deep on girders `span` apart, with small keys at ± `offset`."""

    def __init__(self, span: float, length: float, thickness: float, offset: float) -> None:
        self._span, self._length = span, length
        self._EI = length * thickness**3 / 12  # E is 1, since it cancels
        self._GJ = length * thickness**3 * (1 / 3 - 0.21 * thickness / length) / 2.4
        self._y = span / 2 + offset * np.array([0, 0, -1, 1, -1, 1])
        inner, outer = np.array([[0, 1], [1, 2], [0, -1], [0, -1], [-1, -2], [-1, -2]]).T
        self._e = (outer - inner) * length / 2
        self._on_loaded = inner == 0
        # A link holds its inner element up at the edge e, and presses its outer element down at the edge −e.
        ends = ((inner, 1), (outer, -1))
        y, e = self._y, self._e
        flexibility = sum(
            a * b * (first[:, None] == second) * self._deflection(y[:, None], a * e[:, None], y, b * e)
            for first, a in ends
            for second, b in ends
        )
        self._stiffness = np.linalg.inv(flexibility)
        self.centres: Array = np.linspace(
            -_TRACK / 2, span + _TRACK / 2, 1 + int(np.ceil((span + _TRACK) / _STEP - 1e-6))
        )
        """Where a vehicle's centre is put."""

    def _deflection(self, y_1: ArrayLike, e_1: ArrayLike, y_2: ArrayLike, e_2: ArrayLike) -> Array:
        s, u, v = self._span, np.minimum(y_1, y_2), np.maximum(y_1, y_2)
        bending = u * (s - v) * (2 * s * v - v**2 - u**2) / (6 * s * self._EI)
        return np.asarray(bending + np.multiply(e_1, e_2) * u * (s - v) / (s * self._GJ))

    def wheel(self, key: KeySize, y: Array, distance: float) -> Array:
        """The key's force from a unit load at each y, `distance` from that key's joint. Off element 0 it is zero."""
        link = _LINKS[key]
        e = self._e[link] * (1 - 2 * distance / self._length)
        gaps = self._deflection(np.clip(y, 0, self._span)[:, None], e, self._y, self._e) * self._on_loaded
        return np.asarray(gaps @ self._stiffness[link] * (distance <= self._length + 1e-9))

    def vehicle(self, key: KeySize, axles: tuple[float, ...], shift: float = 0.0) -> Array:
        """From unit wheels, for each of `centres` moved by `shift`."""
        sides = (shift - _TRACK / 2, shift + _TRACK / 2)
        wheels = [self.wheel(key, self.centres + side, distance) for side in sides for distance in axles]
        return np.asarray(np.sum(wheels, axis=0))

    def beside(self, key: KeySize) -> Array:
        """From the unit wheels of a second tandem, in the next lane on the worse side."""
        return np.asarray(np.max([self.vehicle(key, TANDEM_AXLES, shift) for shift in (-_LANE, _LANE)], axis=0))

    def pressure(self, key: KeySize) -> float:
        """From a unit pressure on all of element 0 between the girders."""
        middles = (np.arange(500) + 0.5) / 500 * self._span
        return float(self.wheel(key, middles, self._length / 2).mean() * self._span * self._length)
