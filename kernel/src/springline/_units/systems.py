"""Which unit a value is shown in: the usual one for its dimension, in SI or US customary units."""

from functools import cache, lru_cache

from springline._faults import InputError, quoted, suggest
from springline._units.convert import Dimension, Unit, unit_from, unit_named

SYSTEMS = ("si", "us")

_USUAL = "m m**2 m**3 m**4 1/m kN kN*m kN/m MPa kN/m**3 kN*m**2 m/kN kg kg/m kg/m**3 day K 1/K m/s"
_BY_SYMBOL = {
    "us": {
        "m": "ft", "km": "mile", "dm": "inch", "cm": "inch", "mm": "inch", "µm": "inch",
        "N": "lbf", "daN": "lbf", "kN": "kip", "MN": "kip", "GN": "kip", "kgf": "lbf", "tf": "kip",
        "Pa": "psi", "kPa": "psf", "MPa": "ksi", "GPa": "ksi", "bar": "psi",
        "kg": "lb", "t": "lb", "K": "degF", "delta_degC": "degF",
    },
    "si": {
        "ft": "m", "yd": "m", "mile": "km", "inch": "mm", "lbf": "N", "kip": "kN",
        "psi": "MPa", "ksi": "MPa", "lb": "kg", "delta_degF": "K",
    },
}  # fmt: skip
_WHOLE = {
    "us": {"N/mm**2": "ksi", "kN/mm**2": "ksi", "MN/m**2": "ksi", "kN/m**2": "psf", "kN/m**3": "pcf"},
    "si": {"lbf/ft**3": "kN/m**3", "lbf/ft**2": "kPa", "kip/inch**2": "MPa", "lbf/ft": "kN/m", "kip*inch": "kN*m"},
}


@cache
def _usual() -> dict[Dimension, Unit]:
    return {unit.dimension: unit for unit in map(unit_named, _USUAL.split())}


@lru_cache(maxsize=512)
def usual_unit(dimension: Dimension) -> Unit:
    """The unit for a value whose check names none."""
    if dimension in _usual():
        return _usual()[dimension]
    length, mass, time, temperature = dimension
    atoms = (("kN", mass), ("m", length - mass), ("s", time + 2 * mass), ("K", temperature))
    return unit_from(tuple(atom for atom in atoms if atom[1]))


@lru_cache(maxsize=1024)
def in_system(unit: Unit, system: str) -> Unit:
    """`unit`, or its counterpart if it belongs to the other system."""
    if system not in SYSTEMS:
        raise InputError(f"unknown units {quoted(system)}. {suggest(system, SYSTEMS)}")
    if whole := _WHOLE[system].get(unit.text):
        return unit_named(whole)
    return unit_from(
        tuple(
            (new, power * n)
            for symbol, n in unit.atoms
            for new, power in (
                unit_named(_BY_SYMBOL[system][symbol]).atoms if symbol in _BY_SYMBOL[system] else ((symbol, 1),)
            )
        )
    )
