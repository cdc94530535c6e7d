"""A frame under all its actions together."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

import springline as sl
from springline.units import si
from springline_mechanics.analysis.common import solving
from springline_mechanics.arrays import Array, denoised
from springline_mechanics.elements.frame import PlaneFrame


class LoadedFrame:
    """The first-order response. The check is skipped if there is no action.

    `N`, `V` and `M` have a row of start and end for each member; `movements` has a row for each node, and `reactions`
    one for each support.
    """

    def __init__(self, element: PlaneFrame, calc: sl.Calc) -> None:
        q, strain = np.array([(si(member.q), member.strain) for member in element.members]).T
        if not (element.loads or q.any() or strain.any()):
            calc.skip("needs loads, or a member with q or strain")
        loads = np.zeros((len(element.nodes), 3))
        for load in element.loads:
            loads[element.index[load.node]] += si(load.Fx), si(load.Fz), si(load.M)
        with solving(calc, "members"):
            self.frame = element.model()
            N, V, M, movements, reactions = (part[0] for part in self.frame.solve(loads, q=q, strain=strain))
        self.diagonal = float(np.hypot(*np.ptp(self.frame.nodes, axis=0)))
        arm = float(self.frame.lengths.max())
        force = float(abs(loads / [1, 1, arm]).sum() + abs(q) @ self.frame.lengths) or self._restraint(strain)
        self._moment, sizes = force * arm, np.array([1, 1, arm])
        self.N, self.V, self.M = denoised(N, force), denoised(V, force), denoised(M, self._moment)
        self.movements = denoised(movements, abs(movements * sizes).max() / sizes)
        self.reactions = denoised(reactions, force * sizes)[[element.index[s.node] for s in element.supports]]

    def _restraint(self, strain: Array) -> float:
        """The order of the force that the softest part of the frame would need to undo the strains."""
        frame, l = self.frame, self.frame.lengths
        stiffnesses = np.concatenate([frame.EA / l, frame.EI / l**3, frame.supports[:, :2].ravel()])
        return float(abs(strain * l).max() * stiffnesses[stiffnesses > 0].min())

    def moments(self, share: ArrayLike) -> Array:
        """M at these shares of each member's length from its start, with a row for each member."""
        t, (start, end) = np.asarray(share, dtype=float), self.M.T[:, :, None]
        sag = -np.diff(self.V) * self.frame.lengths[:, None] / 2
        return denoised(start * (1 - t) + end * t + sag * t * (1 - t), self._moment)

    def moment_range(self) -> tuple[Array, Array]:
        """The largest and the smallest M along each member: at an end, or where V is 0."""
        start, end = self.V.T
        turn = np.divide(start, start - end, out=np.zeros_like(start), where=start * end < 0)
        moments = np.hstack([self.M, self.moments(turn[:, None])])
        return moments.max(1), moments.min(1)
