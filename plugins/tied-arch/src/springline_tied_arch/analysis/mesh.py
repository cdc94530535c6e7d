"""The nodes and members of the plane frame."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from springline_mechanics.arrays import Array
from springline_tied_arch.elements.bridge import ONE_ANCHOR

Indices: TypeAlias = NDArray[np.intp]


class Mesh(NamedTuple):
    """The tie's nodes come first, from the left. `tie`, `rib` and `hangers` are ranges of `members`."""

    nodes: Array
    members: Indices
    tie: slice
    rib: slice
    hangers: slice
    divisions: int

    @property
    def tie_x(self) -> Array:
        return self.nodes[: self.tie.stop + 1, 0]

    @property
    def tributary(self) -> Array:
        """The length of tie that belongs to each of its nodes."""
        return np.convolve(np.diff(self.tie_x), [0.5, 0.5])

    @property
    def supports(self) -> Array:
        """The left bearing is pinned and the right one rolls."""
        supports = np.zeros((len(self.nodes), 3))
        supports[0, :2] = supports[self.tie.stop, 1] = np.inf
        return supports

    @property
    def hanger_names(self) -> list[str]:
        """The number of each one's tie anchor, from 1 at the left, with the way that it leans."""
        feet, heads = self.members[self.hangers].T
        leans = np.sign(np.round((self.nodes[heads, 0] - self.nodes[feet, 0]) / ONE_ANCHOR)).astype(int)
        words = {-1: " left", 0: "", 1: " right"}
        return [f"anchor {foot // self.divisions}{words[lean]}" for foot, lean in zip(feet, leans, strict=True)]

    def by_member(self, *, tie: float, rib: float, hangers: float) -> Array:
        return np.repeat([tie, rib, hangers], [part.stop - part.start for part in (self.tie, self.rib, self.hangers)])

    def stations(self, part: slice) -> Array:
        """The x of both ends of each member, from the left."""
        return np.ravel(self.nodes[self.members[part], 0])

    def load_paths(self, *, cross_beams: bool) -> Array:
        """Row i has the forces on the tie's nodes from a unit load on the deck at node i."""
        count = len(self.tie_x)
        reach = self.divisions if cross_beams else 1
        node = np.arange(count)
        return np.asarray(np.maximum(0, 1 - abs(node[:, None] - node) / reach) * (node % reach == 0))


def meshed(span: float, rise: float, anchors: int, offset: float, divisions: int) -> Mesh:
    tie_x = np.linspace(0, span, (anchors + 1) * divisions + 1)
    feet = np.repeat(np.arange(1, anchors + 1) * divisions, 2 if offset else 1)
    heads = tie_x[feet] + (np.tile([-offset, offset], anchors) if offset else 0)
    reach = ONE_ANCHOR * (1 + 1e-6)
    inside = (heads > reach) & (heads < span - reach)
    feet, heads = feet[inside], heads[inside]
    ordered = np.sort(heads)
    joints = np.concatenate([[0], ordered[np.diff(ordered, prepend=0) > reach], [span]])
    rib_x = np.interp(np.arange(1, (len(joints) - 1) * divisions) / divisions, np.arange(len(joints)), joints)
    last = len(tie_x) - 1
    rib_nodes = np.concatenate([[0], last + 1 + np.arange(len(rib_x)), [last]])
    nodes = np.column_stack(
        [np.append(tie_x, rib_x), np.append(0 * tie_x, 4 * rise * rib_x * (span - rib_x) / span**2)]
    )
    members = np.vstack(
        [
            np.column_stack([np.arange(last), np.arange(1, last + 1)]),
            np.column_stack([rib_nodes[:-1], rib_nodes[1:]]),
            np.column_stack([feet, rib_nodes[(np.searchsorted(joints, heads, "right") - 1) * divisions]]),
        ]
    )
    beams = last + len(rib_nodes) - 1
    return Mesh(nodes, members, slice(0, last), slice(last, beams), slice(beams, len(members)), divisions)
