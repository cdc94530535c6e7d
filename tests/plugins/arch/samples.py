"""Two arches for tests to vary, and their results as SI numbers."""

from types import SimpleNamespace

from tests.support import result_of

L, RISE, E, AREA, INERTIA, Z_TOP, Z_BOTTOM = 40.0, 10.0, 210e9, 0.05, 0.01, 0.4, 0.6
BARE_SECTION = {"shape": "properties", "area": f"{AREA} m**2", "inertia": f"{INERTIA} m**4"}
SECTION = BARE_SECTION | {"z_top": f"{Z_TOP} m", "z_bottom": f"{Z_BOTTOM} m"}
BARS = {"area": "4000 mm**2", "axis_distance": "60 mm"}
UDL = {"model": "custom", "udl": "10 kN/m"}


def steel(**changes):
    """A weightless two-hinged parabola under 50 kN/m. None removes a field."""
    rib = {"type": "arch.rib", "span": f"{L} m", "rise": f"{RISE} m", "hinges": 2, "steel": "S355", "section": SECTION}
    rib |= {"self_weight": False, "deck_load": "50 kN/m"} | changes
    return {name: value for name, value in rib.items() if value is not None}


def concrete(**changes):
    return steel(**{"steel": None, "concrete": "C40/50", "section": rectangle(1, 0.8)} | changes)


def form(**changes):
    return {"type": "arch.form", "span": f"{L} m", "rise": f"{RISE} m"} | changes


def rectangle(width, height):
    return {"shape": "rectangle", "width": f"{width} m", "height": f"{height} m"}


def metres(*values):
    return {"unit": "m", "values": list(values)}


def checked(element, check, **factors):
    """The result's values as attributes, beside its `status`, `utilisation`, `message`, `names` and `figures`."""
    result = result_of(element, f"arch.{check}", **factors)
    values = {name: step.term.value for name, step in result.steps.items()}
    verdict = {name: getattr(result, name) for name in ("status", "utilisation", "message", "figures")}
    return SimpleNamespace(**values, **verdict, names=set(values))
