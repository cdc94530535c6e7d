"""The nodes of the rib, and the cuts at which effects are found."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from springline.units import si
from springline_arch.elements import Arch, PointLoad, Rib
from springline_mechanics.arrays import Array, distinct, nearest, snapped

Where: TypeAlias = int | slice | NDArray[np.intp]
"""One search point or many, by index."""

_CHORDS = 640
_SEARCH_STEPS = 160
_LOAD_STEPS = 320


class Cuts(NamedTuple):
    """Sections through the rib: each is just to the `right` of its x or else just to the left, on one `chord`."""

    x: Array
    right: NDArray[np.bool_]
    chord: NDArray[np.intp]

    def reported(self, x: ArrayLike) -> NDArray[np.intp]:
        """The index of the cut that is reported for each x: the right-hand one, where there are two."""
        return np.searchsorted(self.x, self.x[nearest(self.x, x)], "right") - 1


class Mesh:
    """Nodes at every panel point and at the ends of every load and segment. They do not depend on the stations."""

    def __init__(self, arch: Arch) -> None:
        L = self.span = si(arch.span)
        segments = arch.segments if isinstance(arch, Rib) else ()
        panels = np.linspace(0, L, arch.panels + 1) if arch.panels else np.empty(0)
        jumps = [*panels, *(si(x) for segment in segments for x in (segment.start, segment.end))]
        ends: list[float] = []
        for load in arch.loads:
            if isinstance(load, PointLoad):
                jumps.append(si(load.x))
            else:
                ends += [si(load.start), si(load.end)]
        nodes = _joined(np.array([0, L / 2, L]), [*jumps, *ends])
        nodes = _joined(nodes, np.linspace(0, L, _CHORDS + 1))
        if isinstance(arch, Rib) and arch.shape == "circle":  # it may start vertically, so add equal steps of arc
            half_angle = 2 * np.arctan(2 * si(arch.rise) / L)
            nodes = _joined(
                nodes, L / 2 * (1 + np.sin(np.linspace(-1, 1, _CHORDS + 1) * half_angle) / np.sin(half_angle))
            )
        self.x = nodes
        self.panel_points = snapped(nodes, panels)
        self.load_points = snapped(nodes, np.linspace(0, L, _LOAD_STEPS + 1))
        self.stations = np.linspace(0, L, 21) if arch.stations is None else si(arch.stations)
        self._jumps, self._ends = jumps, ends

    @property
    def middles(self) -> Cuts:
        """The middle of each chord."""
        count = len(self.x) - 1
        return Cuts((self.x[:-1] + self.x[1:]) / 2, np.ones(count, bool), np.arange(count))

    def cuts(self, x: ArrayLike, right: ArrayLike = True) -> Cuts:
        """At a springing the cut is on the inner side."""
        at = snapped(self.x, np.clip(np.atleast_1d(x), 0, self.span))
        side = (np.asarray(right) | (at == 0)) & (at < self.span)
        return Cuts(at, side, np.where(side, np.searchsorted(self.x, at, "right"), np.searchsorted(self.x, at)) - 1)

    def search_points(self, more_jumps: ArrayLike = ()) -> Cuts:
        """From left to right, with both sides of every jump."""
        jumps = np.append(self._jumps, more_jumps)
        wanted = np.concatenate([np.linspace(0, self.span, _SEARCH_STEPS + 1), self.stations, jumps, self._ends])
        x = distinct(self.cuts(wanted).x)
        twice = np.unique(x[nearest(x, jumps)])
        x = np.sort(np.append(x, twice[(twice > 0) & (twice < self.span)]))
        return self.cuts(x, np.diff(x, append=np.inf) > 0)


def _joined(nodes: Array, more: ArrayLike) -> Array:
    return distinct(np.append(nodes, snapped(nodes, np.clip(more, 0, nodes[-1]))))


def leftmost_largest(values: Array) -> tuple[int, ...]:
    """The index of the largest value. The last axis runs over cuts; the leftmost wins if they agree to 1 in 10⁶."""
    top = values.max()
    ties = top * (1 - 1e-6 * np.sign(top)) <= values.T
    return tuple(int(i) for i in np.unravel_index(np.argmax(ties), ties.shape))[::-1]
