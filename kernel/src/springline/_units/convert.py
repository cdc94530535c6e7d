"""Units with their SI factors, found once through pint, and quantities in and out of SI."""

from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, overload

import numpy as np
import pint
from numpy.typing import NDArray

from springline._faults import InputError
from springline._units.spellings import SYMBOLS, Atoms, atoms_of

if TYPE_CHECKING:
    Quantity: TypeAlias = pint.Quantity[Any]
else:
    Quantity = pint.Quantity

Array: TypeAlias = NDArray[np.float64]
Dimension: TypeAlias = tuple[float, float, float, float]
"""Powers of length, mass, time and temperature."""

NO_DIMENSION: Dimension = (0, 0, 0, 0)
_ROOTS = ("meter", "gram", "second", "kelvin", "radian")


class Unit(NamedTuple):
    """A unit, and what one of it is in SI."""

    atoms: Atoms
    factor: float
    dimension: Dimension
    angle: float = 0

    @property
    def text(self) -> str:
        """The unit as pint parses it."""
        above = "*".join(_raised(symbol, n) for symbol, n in self.atoms if n > 0)
        below = "".join("/" + _raised(symbol, -n) for symbol, n in self.atoms if n < 0)
        return (above or "1") + below if below else above


NO_UNIT = Unit((), 1.0, NO_DIMENSION)


def _raised(symbol: str, power: float) -> str:
    return symbol if power == 1 else f"{symbol}**{power:g}"


@lru_cache(maxsize=4096)
def unit_named(text: str) -> Unit:
    """The unit that an engineer means by `text`."""
    return unit_from(atoms_of(text))


@lru_cache(maxsize=4096)
def unit_from(atoms: Atoms) -> Unit:
    factor, powers = 1.0, [0.0] * len(_ROOTS)
    for symbol, n in atoms:
        one, roots = _in_si(symbol)
        factor *= one**n
        powers = [power + n * root for power, root in zip(powers, roots, strict=True)]
    length, mass, time, temperature, angle = powers
    return Unit(atoms, float(f"{factor:.15g}"), (length, mass, time, temperature), angle)


@lru_cache(maxsize=512)
def _in_si(symbol: str) -> tuple[float, tuple[float, ...]]:
    root = _registry().Quantity(1.0, symbol).to_root_units()
    powers = dict(root.unit_items())
    if powers.keys() - set(_ROOTS):
        raise InputError(f'the unit "{symbol}" is not a mechanical one')
    return root.magnitude * 1e-3 ** powers.get("gram", 0), tuple(powers.get(name, 0) for name in _ROOTS)


def _registry() -> Any:
    return pint.get_application_registry().get()  # type: ignore[no-untyped-call]


@lru_cache(maxsize=4096)
def _unit_with_names(items: tuple[tuple[str, Any], ...]) -> Unit:
    return unit_from(tuple((SYMBOLS.get(name, name), n) for name, n in items))


def is_quantity(value: object) -> bool:
    """Whether `value` is a quantity of any pint registry."""
    return isinstance(value, pint.facets.plain.PlainQuantity)


def split(value: Any) -> tuple[Any, Unit]:
    """The magnitude and unit of a pint quantity. A temperature is taken as a difference."""
    try:
        return value.magnitude, _unit_with_names(tuple(value.unit_items()))
    except pint.UndefinedUnitError:  # defined only in the caller's own registry
        root = value.to_root_units()
        return root.magnitude, _unit_with_names(tuple(root.unit_items()))


@lru_cache(maxsize=4096)
def _pint_unit(registry: Any, unit: Unit) -> Any:
    return registry.Unit(unit.text)._units


def joined(magnitude: Any, unit: Unit) -> Quantity:
    """A quantity of pint's application registry."""
    registry = _registry()
    made: Quantity = registry.Quantity(magnitude, _pint_unit(registry, unit))
    return made


def quantity(value: float | Array, unit: str) -> Quantity:
    """The SI number or array `value` as a pint quantity in `unit`: `quantity(0.3, "mm")` is 300 mm."""
    shown = unit_named(unit)
    return joined(value / shown.factor, shown)


@overload
def si(value: Sequence[Any]) -> Array: ...
@overload
def si(value: Quantity | float) -> float: ...
def si(value: Any) -> Any:
    """A quantity as an SI number, or a sequence of them as an array."""
    if is_quantity(value):
        magnitude, unit = split(value)
        return magnitude * unit.factor
    if isinstance(value, Sequence):
        return np.array([si(entry) for entry in value], dtype=float)
    return float(value)
