"""Sparse linear equations, and whether a set of constraints leaves any movement free."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from springline_mechanics.arrays import Array
from springline_mechanics.errors import MechanicsError

_LARGEST_DENSE = 160
"""Up to this size numpy is as quick, and the program need not import scipy."""

UNSOLVABLE = "the equations cannot be solved: the stiffnesses or sizes differ too much"


class Entries(NamedTuple):
    """A sparse matrix. Entries at one place add."""

    rows: NDArray[np.intp]
    columns: NDArray[np.intp]
    values: Array

    @classmethod
    def of(cls, *blocks: tuple[ArrayLike, ArrayLike, ArrayLike]) -> "Entries":
        """From blocks of rows, columns and values that broadcast together."""
        parts = zip(*(np.broadcast_arrays(*block) for block in blocks), strict=True)
        rows, columns, values = (np.concatenate([array.ravel() for array in part]) for part in parts)
        kept = values != 0
        return cls(np.asarray(rows[kept], np.intp), np.asarray(columns[kept], np.intp), np.asarray(values[kept], float))

    def times(self, vector: Array, height: int) -> Array:
        return np.bincount(self.rows, self.values * vector[self.columns], height).astype(float)


def solved(matrices: Array, sides: Array) -> Array:
    """The solution of dense equations, or of a stack of them."""
    try:
        return np.asarray(np.linalg.solve(matrices, sides), dtype=float)
    except np.linalg.LinAlgError:
        raise MechanicsError(UNSOLVABLE) from None


def factorised(matrix: Entries, size: int) -> Callable[[Array], Array]:
    """A function that solves the equations for a vector, or for columns of them."""
    if not np.isfinite(matrix.values).all():
        raise MechanicsError(UNSOLVABLE)
    if size <= _LARGEST_DENSE:
        dense = np.bincount(matrix.rows * size + matrix.columns, matrix.values, size * size).reshape(size, size)
        return lambda loads: solved(dense.astype(float, copy=False), loads)
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    sparse = csc_array((matrix.values, (matrix.rows, matrix.columns)), shape=(size, size))
    try:
        factors: Any = splu(sparse, relax=1, panel_size=1)  # too narrow to gain from blocks
    except RuntimeError:
        raise MechanicsError(UNSOLVABLE) from None
    return lambda loads: np.asarray(factors.solve(loads))


def free_movement(constraints: Entries, height: int, width: int) -> Array | None:
    """A movement that the constraints allow, if their rank is short. They must be scaled to about 1.

    Inverse iteration finds the least singular vector without squaring the matrix, so slender structures stay sound.
    """
    rows, columns, values = constraints
    everything, small = np.arange(width + height), 1e-13
    diagonal = np.where(everything < width, small, -small)
    blocks = (rows + width, columns, values), (columns, rows + width, values), (everything, everything, diagonal)
    solve = factorised(Entries.of(*blocks), width + height)
    movement = np.cos(np.arange(width) ** 2.0 + 1)
    for _ in range(3):
        movement = solve(np.concatenate([movement, np.zeros(height)]))[:width]
        movement /= abs(movement).max()
    return movement if abs(constraints.times(movement, height)).max(initial=0) < 1e-11 else None
