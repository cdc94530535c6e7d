"""The stations along the axis, and the points that stand for a distributed load."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

import springline as sl
from springline.units import si
from springline_mechanics.arrays import Array
from springline_pearl_chain.elements.bridge import STEPS, Bridge

Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]

_KINDS = ("a joint", "an abutment element", "the solid end of an SL-Deck", "the ribs of an SL-Deck")
_JOINT, _ABUTMENT, _SOLID, _RIBBED = range(4)


class Slices(NamedTuple):
    """Gauss points of the axis, with the length of arc and of span that each stands for."""

    x: Array
    y: Array
    ds: Array
    dx: Array
    in_end_segment: Mask


class Stations:
    """Points at equal angles, `STEPS` to a segment. Those with one `section` number have one cross-section."""

    def __init__(self, bridge: Bridge) -> None:
        self.L, self.f, self.r, self.v, _, self.alpha, L_el = map(float, bridge.circle(sl.Calc()))
        self.h, last = si(bridge.depth), STEPS * bridge.segments
        index = np.arange(last + 1)
        self.theta = np.linspace(self.v, -self.v, last + 1)
        self.x, self.y = self.points(self.theta)
        self.crown = last // 2
        self.hinges = np.array([0, last, self.crown][: bridge.hinges], dtype=np.intp)

        step = np.minimum(index % STEPS, -index % STEPS)
        self.from_joint = step * L_el / STEPS
        bow = np.cos((STEPS / 2 - step) * self.alpha / STEPS) - np.cos(self.alpha / 2)
        self.z_t = self.h / 2 + self.r * bow
        """The height of the axis above the soffit."""

        in_abutment = bridge.abutment_elements & (np.minimum(index, last - index) < STEPS)
        is_solid = self.from_joint < si(bridge.solid_end) * (1 - 1e-9)
        self._kind = np.select([step == 0, in_abutment, is_solid], [_JOINT, _ABUTMENT, _SOLID], _RIBBED)
        self.is_joint, self.is_ribbed = self._kind == _JOINT, self._kind == _RIBBED
        self.in_sl_deck = self._kind >= _SOLID
        _, self.samples, self.section = np.unique(self._kind * STEPS + step, return_index=True, return_inverse=True)
        self.mid_deck = STEPS + STEPS // 2

        self.checked = ~np.isin(index, self.hinges)
        self.joints, self.decks = self.checked & self.is_joint, ~self.is_joint

    def __len__(self) -> int:
        return len(self.x)

    def points(self, theta: Array) -> tuple[Array, Array]:
        """x and y where the axis has the slopes `theta`. As products, they are exactly 0 at the left springing."""
        before, after = (self.v - theta) / 2, (self.v + theta) / 2
        return 2 * self.r * np.sin(before) * np.cos(after), 2 * self.r * np.sin(before) * np.sin(after)

    def slope(self, x: ArrayLike) -> Array:
        sine = np.sin(self.v)
        return np.asarray(np.arcsin(np.clip((self.L / 2 - np.asarray(x)) / self.r, -sine, sine)))

    def slices(self, cuts: ArrayLike = ()) -> Slices:
        """Two points between each station or cut and the next, so that statics at any of these is exact."""
        edges = np.sort(np.append(self.theta, self.slope(cuts)))[::-1]
        middle, half = (edges[:-1] + edges[1:]) / 2, -np.diff(edges) / 2
        theta = (middle[:, None] + half[:, None] * [3**-0.5, -(3**-0.5)]).ravel()
        ds = self.r * half.repeat(2)
        return Slices(*self.points(theta), ds, ds * np.cos(theta), abs(theta) > self.v - self.alpha)

    def from_springing(self, station: int) -> float:
        return float(self.x[min(station, len(self) - 1 - station)])

    def kind(self, station: int) -> str:
        """In words."""
        return _KINDS[int(self._kind[station])]
