"""Variants of the specs, and their values in SI."""

from copy import deepcopy
from functools import cache

import springline as sl
from tests.support import SPECS, result_of

RECTANGLE_AS_POLYGON = {"shape": "polygon", "unit": "m", "outline": [[0, 0], [0.6, 0], [0.6, 0.6], [0, 0.6]]}
MEAN_PRESTRESS = {"r_inf": 1, "r_sup": 1}


@cache
def _element(spec):
    return next(iter(sl.load(SPECS / "tied-arch" / f"{spec}.toml").document["elements"].values()))


def varied(spec, changes=None):
    """The spec's element with the fields at these dotted paths replaced. None removes one."""
    element = deepcopy(_element(spec))
    for path, value in (changes or {}).items():
        *parents, last = (int(key) if key.isdigit() else key for key in path.split("."))
        holder = element
        for key in parents:
            holder = holder[key] if isinstance(key, int) else holder.setdefault(key, {})
        if value is None:
            del holder[last]
        else:
            holder[last] = deepcopy(value)
    return element


def checked(spec, check, changes=None, **factors):
    return result_of(varied(spec, changes), f"tied-arch.{check}", **(MEAN_PRESTRESS | factors))


def values(result):
    return {name: step.term.value for name, step in result.steps.items()}
