"""The elastic bifurcation of a plane frame: the lowest positive root of det(K + α K_G) = 0."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from springline_mechanics._linear import UNSOLVABLE, Entries
from springline_mechanics.arrays import Array, first_largest
from springline_mechanics.errors import MechanicsError
from springline_mechanics.frames import Frame

__all__ = ["Buckling", "buckling"]

_HIGHEST_ROOT = 1e6
_SMALL = 60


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
    if not np.any(forces < -1e-12 * abs(forces).max()):
        return None
    softening = _softening(frame, forces).sparse(frame._size, frame._size)

    def response(movement: Array) -> Array:
        return frame._solve(np.concatenate([softening @ movement, np.zeros((frame._height, *movement.shape[1:]))]))

    inverse, shape = _largest_root(frame, softening, response)
    if not inverse > 1 / _HIGHEST_ROOT:
        return None
    solution = response(shape)
    shifts = frame._by_node(solution)[:, :2].ravel()
    size = shifts[first_largest(abs(shifts))]
    solution = solution / (size if abs(size) > 1e-9 * abs(solution[: frame._size]).max() else 1)
    beams, M = frame._beams, np.zeros((len(forces), 2))
    turns = solution[frame._turns[beams]] - (frame._chord * solution[frame._shifts]).sum(1)[beams, None]
    # The bow of the element adds to its end moments, which makes them balance at the nodes.
    bow = (forces * frame.lengths / (30 * inverse))[beams, None] * (turns @ np.array([[4, -1], [-1, 4]]))
    M[beams] = (solution[frame._size :][frame._rows[1]] * frame._moment + bow) * [-1, 1]
    return Buckling(1 / inverse, frame._by_node(solution), M)


def _softening(frame: Frame, N: Array) -> Entries:
    """−K_G, in the frame's scaled movements."""
    weight, chord, beams = -N * frame.lengths / frame._moment, frame._chord, frame._beams
    turns = np.concatenate([np.repeat(-chord[beams, None], 2, 1), np.tile(np.eye(2), (len(beams), 1, 1))], axis=2)
    places = np.hstack([frame._shifts[beams], frame._turns[beams]])
    bow = turns.transpose(0, 2, 1) @ np.array([[4, -1], [-1, 4]]) @ turns / 30
    return Entries.of(
        (frame._shifts[:, :, None], frame._shifts[:, None], weight[:, None, None] * chord[:, :, None] * chord[:, None]),
        (places[:, :, None], places[:, None], weight[beams, None, None] * bow),
    )


def _largest_root(frame: Frame, softening: Any, response: Any) -> tuple[float, Array]:
    """The largest eigenvalue 1/α, with its vector."""
    from scipy.sparse.linalg import ArpackError, LinearOperator, eigs

    size = frame._size
    if size <= _SMALL:
        values, vectors = np.linalg.eig(response(np.eye(size))[:size])
        best = int(np.argmax(values.real))
        return float(values[best].real), vectors[:, best].real
    start = np.cos(np.arange(size) ** 2.0 + 1)
    operator = LinearOperator((size, size), lambda movement: response(movement)[:size], dtype=float)
    try:
        found, modes = eigs(operator, 1, which="LR", v0=start, ncv=20, tol=1e-10, maxiter=25)
    except ArpackError:  # tension swamps the compression, or many roots are close
        return _by_bisection(frame, softening, start)
    return float(found[0].real), modes[:, 0].real


def _by_bisection(frame: Frame, softening: Any, start: Array) -> tuple[float, Array]:
    """K + α K_G is positive definite exactly up to the lowest root."""
    from scipy.sparse import diags_array
    from scipy.sparse.linalg import splu

    size, height = frame._size, frame._height
    F = frame._flexibility.sparse(height, height) * frame._moment
    diagonal, coupling = np.maximum(F.diagonal(), 1e-10), F - diags_array(F.diagonal())
    determinant = diagonal**2 - (coupling @ coupling).diagonal()  # F has only 1 × 1 and symmetric 2 × 2 blocks
    B = frame._compatibility.sparse(height, size)
    K = B.T @ diags_array(1 / determinant) @ (diags_array(diagonal) - coupling) @ B

    def factors(alpha: float) -> Any:
        options = {"SymmetricMode": True}
        try:
            lu: Any = splu((K - alpha * softening).tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options=options)
        except RuntimeError:
            return None
        return lu if np.all(lu.U.diagonal() > 0) and np.array_equal(lu.perm_r, lu.perm_c) else None

    low, high, stable = 1e-30, _HIGHEST_ROOT, None
    if factors(high) is not None:
        return 0.0, start
    while high > low * (1 + 1e-10):
        middle = np.sqrt(low * high)
        if (trial := factors(middle)) is None:
            high = middle
        else:
            low, stable = middle, trial
    if stable is None:
        raise MechanicsError(UNSOLVABLE)
    for _ in range(3):
        start = stable.solve(softening @ start)
        start = start / abs(start).max()
    return 1 / low, start
