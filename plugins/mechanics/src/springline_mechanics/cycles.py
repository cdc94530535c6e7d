"""Rainflow counting of a history that repeats, so that all its cycles close."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from springline_mechanics.arrays import Array

__all__ = ["rainflow", "reversals"]


def reversals(history: ArrayLike) -> NDArray[np.intp]:
    """The indices of the peaks and troughs, from the highest peak round to it again. Rounding noise is no reversal."""
    values = np.asarray(history, dtype=float)
    order = np.roll(np.arange(len(values)), -int(np.argmax(values)))
    order = np.append(order, order[0])
    steps = np.diff(values[order])
    moving = np.flatnonzero(abs(steps) > 1e-12 * abs(values).max())
    turns = moving[1:][np.diff(np.sign(steps[moving])) != 0]
    return order[np.concatenate([[0], turns, [-1]])] if len(turns) else order[:0]


def rainflow(history: ArrayLike) -> Array:
    """The range of each cycle, largest first."""
    values = np.asarray(history, dtype=float)
    stack: list[float] = []
    ranges = []
    for value in values[reversals(values)].tolist():
        while len(stack) > 1 and abs(stack[-1] - stack[-2]) <= abs(value - stack[-1]):
            ranges.append(abs(stack.pop() - stack.pop()))
        stack.append(value)
    return np.sort(np.array(ranges))[::-1]
