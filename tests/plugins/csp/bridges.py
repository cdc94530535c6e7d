"""Elements for the tests to vary."""

from springline.units import si
from tests.support import result_of


def plates(top=(450, 30), web=(1300, 16), bottom=(600, 40)):
    return {
        "shape": "welded-i",
        "top_flange": {"width": f"{top[0]} mm", "thickness": f"{top[1]} mm"},
        "web": {"height": f"{web[0]} mm", "thickness": f"{web[1]} mm"},
        "bottom_flange": {"width": f"{bottom[0]} mm", "thickness": f"{bottom[1]} mm"},
    }


def zone(start, end, per_row=3, spacing=300):
    return {"start": f"{start} m", "end": f"{end} m", "per_row": per_row, "spacing": f"{spacing} mm"}


def girder(spans=(24,), pins=(), **fields):
    return {
        "type": "csp.girder",
        "spans": [f"{span} m" for span in spans],
        "steel": "S355",
        "concrete": {"fck": "30 MPa", "Ecm": "33 GPa"},
        "section": plates(),
        "slab": {"width": "3.5 m", "thickness": "220 mm"},
        "traffic": {"axles": ["500 kN"], "udl": "20 kN/m"},
        "pins": {"offsets": ["80 mm", "-80 mm", "150 mm"], "zones": [zone(0, sum(spans))], **dict(pins)},
        **fields,
    }


def connection(pins=(), **fields):
    return {
        "type": "csp.connection",
        "flange_thickness": "30 mm",
        "steel": "S355",
        "concrete": {"fck": "30 MPa", "Ecm": "33 GPa"},
        "pins": dict(pins),
        **fields,
    }


def push_tests(loads, **fields):
    return {"type": "csp.push-tests", "specimens": [{"load": f"{load} kN"} for load in loads], **fields}


def fatigue_tests(points, **fields):
    specimens = [{"range": f"{force} kN", "cycles": cycles} for force, cycles in points]
    return {"type": "csp.fatigue-tests", "specimens": specimens, **fields}


def checked(element, check, **factors):
    """The result, and its values in SI."""
    result = result_of(element, f"csp.{check}", **factors)
    return result, {name: si(value) for name, value in result.values.items()}
