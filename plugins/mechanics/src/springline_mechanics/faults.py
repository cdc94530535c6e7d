"""Rules between fields that the elements of several plugins share, for their `validate`."""

from collections.abc import Hashable, Iterable, Iterator, Sized

import numpy as np
from numpy.typing import ArrayLike

import springline as sl
from springline_mechanics.arrays import SAME_POINT

__all__ = ["both_or_neither", "off_the_end", "one_of", "repeats", "too_long", "train_faults"]

MOST_STATIONS = 100_000
MOST_UNKNOWNS = 100_000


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
    """For a `count` that follows from the field, such as that of the unknowns."""
    if count > limit:
        yield sl.Fault(field, f"this makes {count:,} {what}, and the limit is {limit:,}. Give fewer")


def too_long(field: str, entries: Sized, limit: int) -> Iterator[sl.Fault]:
    """For a list with more entries than the `limit`."""
    if len(entries) > limit:
        yield sl.Fault(field, f"found {len(entries)} entries, and the limit is {limit}. Give at most {limit}")


def train_faults(
    axles: Sized, spacings: Sized, *, limit: int | None = None, fields: tuple[str, str] = ("axles", "spacings")
) -> Iterator[sl.Fault]:
    """For more axles than the `limit`, or else the wrong number of spacings. `fields` names the two lists."""
    if limit is not None and len(axles) > limit:
        yield from too_long(fields[0], axles, limit)
    elif len(spacings) != (gaps := max(len(axles) - 1, 0)):
        found = f"found {len(spacings)} for {len(axles)} axles"
        yield sl.Fault(fields[1], f"{found}. Give {gaps}: one fewer than the axles")


def one_of(table: object, first: str, second: str) -> Iterator[sl.Fault]:
    """Unless the table has exactly one of two fields."""
    if getattr(table, first) is None and getattr(table, second) is None:
        yield sl.Fault(first, f"missing. Give either {first} or {second}")
    elif getattr(table, first) is not None and getattr(table, second) is not None:
        yield sl.Fault(second, f"both {first} and {second} are given. Keep one")


def both_or_neither(table: object, first: str, second: str, advice: str) -> Iterator[sl.Fault]:
    """If the table has only one of two fields. The fault is at the other."""
    absent = [field for field in (first, second) if getattr(table, field) is None]
    if len(absent) == 1:
        yield sl.Fault(absent[0], f"missing. {advice}")
