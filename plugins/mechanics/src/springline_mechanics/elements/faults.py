"""Rules that several elements share."""

from collections.abc import Hashable, Iterable, Iterator

import numpy as np
from numpy.typing import ArrayLike

import springline as sl
from springline_mechanics.arrays import SAME_POINT

__all__ = ["off_the_end", "repeats", "too_many"]


def off_the_end(field: str, x: ArrayLike, length: float, member: str) -> Iterator[sl.Fault]:
    """A fault for each x that is not between 0 and `length`. `field` may have {} for its index."""
    at = np.atleast_1d(np.asarray(x, dtype=float))
    for n in np.flatnonzero((at < -SAME_POINT) | (at - length > SAME_POINT))[:50]:
        yield sl.Fault(field.format(n), f"x = {at[n]:.9g} m is off the {member}. Give an x from 0 to {length:.9g} m")


def repeats(keys: Iterable[Hashable]) -> Iterator[tuple[int, int]]:
    """The index of each key that has come before, with that of its first use."""
    first: dict[Hashable, int] = {}
    for n, key in enumerate(keys):
        if first.setdefault(key, n) != n:
            yield n, first[key]


def too_many(field: str, count: int, what: str, limit: int) -> Iterator[sl.Fault]:
    if count > limit:
        yield sl.Fault(field, f"this makes {count:,} {what}, and the limit is {limit:,}. Give fewer")
