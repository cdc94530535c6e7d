"""Leonhardt and Reimann's law of a concrete hinge. The formulas take terms, or SI numbers and arrays.

N is the compression through the hinge, b1 the depth of its throat, d its width, and m = |M|/(N b1).
"""

from typing import Any, TypeAlias

Value: TypeAlias = Any


def stiffness(b1: Value, d: Value, E: Value) -> Value:
    """Moment over rotation while the throat is shut, which is up to m = 1/6."""
    return E * d * b1**2 / 12


def rotation_scale(N: Value, b1: Value, d: Value, E: Value) -> Value:
    """K."""
    return 8 * N / (9 * b1 * d * E)


def cracking_rotation(K: Value) -> Value:
    return 9 * K / 4


def opened_rotation(K: Value, m: Value) -> Value:
    """The size of the rotation, for 1/6 < m < 1/2."""
    return K / (1 - 2 * m) ** 2


def opened_moment(N: Value, b1: Value, K: Value, rotation: Value) -> Value:
    """The size of the moment, beyond the cracking rotation."""
    return N * b1 / 2 * (1 - (K / abs(rotation)) ** 0.5)


def ultimate_moment(N: Value, b1: Value, n_h: Value) -> Value:
    """M_u, where N is the share n_h of the thrust that crushes the hinge."""
    return N * b1 * (1 - n_h) / 2
