"""The elastic bifurcation of a plane frame: the lowest positive root of det(K + α K_G) = 0.

Lanczos's method finds the largest eigenvalue 1/(α − shift) of −K_G against K + shift K_G. The shift starts at 0. It is
moved up towards the root only if that is slow to show, which happens when roots are close or tension swamps them.
K is never formed: the vectors hold the members' forces beside the movements, as the frame's own equations do.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from springline_mechanics._linear import UNSOLVABLE, Entries, factorised
from springline_mechanics.arrays import Array, first_largest
from springline_mechanics.errors import MechanicsError
from springline_mechanics.frames import Frame

__all__ = ["Buckling", "buckling"]

_HIGHEST_ROOT = 1e6
_TOLERANCE = 1e-9
_STEPS = 24
_DOUBT = 0.02
"""The share of the spectrum's width by which that many steps may fall short of its end."""


class Buckling(NamedTuple):
    """The root, and its mode with a largest movement of 1 m: u, deflection and rotation by node, and M by member."""

    alpha_cr: float
    mode: Array
    M: Array


def buckling(frame: Frame, N: ArrayLike) -> Buckling | None:
    """For these axial forces, one to a member, on the frame's own mesh. None if there is no root below 10⁶.

    A beam has the consistent cubic matrix, and a bar N/l across its axis. N may come from a frame of other stiffness.
    """
    forces = np.asarray(N, dtype=float)
    is_compressed = np.any(forces < -1e-12 * abs(forces).max())
    if not is_compressed or (root := _Pencil(frame, _softening(frame, forces)).lowest_root()) is None:
        return None
    alpha_cr, solution = root
    shifts = frame._by_node(solution)[:, :2].ravel()
    size = shifts[first_largest(abs(shifts))]
    solution = solution / (size if abs(size) > 1e-9 * abs(solution[: frame._size]).max() else 1)
    beams, M = frame._beams, np.zeros((len(forces), 2))
    turns = solution[frame._turns[beams]] - (frame._chord * solution[frame._shifts]).sum(1)[beams, None]
    # The bow of the element adds to its end moments, which makes them balance at the nodes.
    bow = (alpha_cr * forces * frame.lengths / 30)[beams, None] * (turns @ np.array([[4, -1], [-1, 4]]))
    M[beams] = (solution[frame._size :][frame._rows[1]] * frame._moment + bow) * [-1, 1]
    return Buckling(alpha_cr, frame._by_node(solution), M)


def _softening(frame: Frame, N: Array) -> Entries:
    """−K_G, in the frame's scaled movements."""
    # In terms of the chord's rotation, and of the turn of each end from the chord.
    shapes = np.zeros((len(N), 3, 6))
    shapes[:, :, :4], shapes[:, 1:, 4:] = frame._chord[:, None] * [[1], [-1], [-1]], np.eye(2)
    shapes[frame.EI == 0, 1:] = 0
    weights = (-N * frame.lengths / frame._moment)[:, None, None] * np.array([[30, 0, 0], [0, 4, -1], [0, -1, 4]]) / 30
    places = np.hstack([frame._shifts, frame._turns])
    return Entries.of((places[:, :, None], places[:, None], shapes.transpose(0, 2, 1) @ weights @ shapes))


class _Pencil:
    """K and −K_G. Vectors are measured by their strain energy, in which the eigenvectors are orthogonal."""

    def __init__(self, frame: Frame, softening: Entries) -> None:
        self._frame, self._softening, self._solve = frame, softening, frame._solve
        F, B, total = frame._flexibility, frame._compatibility, frame._size + frame._height
        self._soften, self._strain = softening.multiplier(total), F.multiplier(frame._height)
        # Loads that strain all parts alike, however stiff, so that no mode is missing from the start.
        own = np.bincount(F.rows, F.values * (F.rows == F.columns), frame._height)
        scatter = np.cos(np.arange(frame._height) ** 2.0 + 1)
        forces = np.divide(scatter, np.sqrt(own), out=np.zeros_like(scatter), where=own > 0)
        self._loads = Entries(B.columns, B.rows, B.values).times(forces, total)

    def lowest_root(self) -> tuple[float, Array] | None:
        """The root with its vector."""
        shift = below = 0.0
        for _ in range(100):
            least, largest, error, vector = self._lanczos(shift)
            if shift * least < -1 - 1e-6:  # only a root between 0 and the shift gives this
                passed = shift + 1 / least
                below = below if below < passed else 0.0
                shift = (below + passed) / 2
            elif _is_accurate(shift, largest, error):
                alpha = shift + 1 / largest
                return (alpha, self._solve(self._soften(vector))) if alpha < _HIGHEST_ROOT else None
            else:
                bound = max(largest, 0) + _DOUBT * (max(largest, 0) - min(least, 0))
                if bound * (_HIGHEST_ROOT - shift) <= 1:
                    return None
                shift, below = shift + 1 / bound, shift
            rows, columns, values = self._softening
            equations = Entries(*map(np.append, self._frame._equations, (rows, columns, -shift * values)))
            self._solve = factorised(equations, len(self._loads))
        raise MechanicsError(UNSOLVABLE)

    def _lanczos(self, shift: float) -> tuple[float, float, float, Array]:
        """Estimates from within of the least and the largest eigenvalue; a bound on the latter's error; its vector."""
        forces = slice(self._frame._size, None)
        basis, projected = np.empty((_STEPS, len(self._loads))), np.zeros((_STEPS + 1, _STEPS))
        vector = self._solve(self._loads)
        if not (size := self._norm(vector)):
            return 0.0, 0.0, 0.0, vector
        for step in range(_STEPS):
            basis[step], known = vector / size, basis[: step + 1]
            vector = self._solve(self._soften(basis[step]))
            for first in (max(step - 1, 0), 0):  # the two that matter, then all against rounding
                shares = known[first:, forces] @ self._strain(vector[forces])
                vector -= shares @ known[first:]
                projected[step, step] += shares[-1]
            size = projected[step + 1, step] = self._norm(vector)
            values, mixes = np.linalg.eigh(projected[: step + 1, : step + 1])
            scale = abs(values).max()
            error = size * abs(mixes[-1, -1]) + 1e-14 * scale
            if size <= 1e-11 * scale or (step > 3 and _is_accurate(shift, values[-1], error)):
                break
        return float(values[0]), float(values[-1]), float(error), mixes[:, -1] @ known

    def _norm(self, vector: Array) -> float:
        forces = vector[self._frame._size :]
        if not np.isfinite(energy := forces @ self._strain(forces)):
            raise MechanicsError(UNSOLVABLE)
        return float(np.sqrt(abs(energy)))


def _is_accurate(shift: float, eigenvalue: float, error: float) -> bool:
    """Whether it fixes α = shift + 1/eigenvalue."""
    return eigenvalue > 0 and error <= _TOLERANCE * eigenvalue * (1 + shift * eigenvalue)
