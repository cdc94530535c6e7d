"""What the analyses share."""

from collections.abc import Iterator
from contextlib import contextmanager

import springline as sl
from springline_mechanics.errors import MechanicsError


@contextmanager
def solving(calc: sl.Calc, field: str) -> Iterator[None]:
    """Refuse `field` if the equations turn out to have no solution."""
    try:
        yield
    except MechanicsError as error:
        calc.refuse(field, f"{error}. Check the units")
