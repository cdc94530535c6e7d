"""Elements that the tests vary, and short ways to read their results."""

import numpy as np

from tests.support import result_of


def layers(*rows):
    """From rows of height in mm, count and diameter in mm."""
    return [{"z": f"{z} mm", "count": count, "diameter": f"{size} mm"} for z, count, size in rows]


def row(limit_state, N=0, M=0, V=0, case=""):
    """In kN and kN·m."""
    return {"case": case, "limit_state": limit_state, "N": f"{N} kN", "M": f"{M} kN*m", "V": f"{V} kN"}


def polygon(outline, *voids):
    return {"shape": "polygon", "unit": "mm", "outline": outline, "voids": list(voids)}


def section(*forces, **fields):
    """C30/37, 400 by 800 mm, with 4 ⌀25 at the bottom and 3 ⌀16 at the top."""
    return {
        "type": "eurocode.concrete-section",
        "concrete": "C30/37",
        "section": {"shape": "rectangle", "width": "400 mm", "height": "800 mm"},
        "bars": layers((60, 4, 25), (750, 3, 16)),
        "forces": list(forces),
    } | fields


STRAND = {"area": "150 mm**2", "fpk": "1860 MPa"}
PRESTRESS = {"strand": STRAND, "tendons": [{"z": "200 mm", "count": 8, "stress": "1100 MPa"}]}
LINKS = {"area": "157 mm**2", "spacing": "200 mm"}
TEE = [[-150, 0], [150, 0], [150, 650], [600, 650], [600, 800], [-600, 800], [-600, 650], [-150, 650]]


def beam(*spans, **fields):
    """A road bridge with two lanes, unless `fields` say otherwise. Spans are in metres."""
    lengths = [f"{span} m" for span in spans or [20]]
    return {
        "type": "eurocode.traffic-beam",
        "spans": lengths,
        "EI": "50000 MN*m**2",
        "carriageway_width": "7 m",
    } | fields


def footbridge(*spans, **fields):
    return beam(*spans, **{"carriageway_width": None, "footway_width": "4 m"} | fields)


def detail(*blocks, **fields):
    """From blocks of range in MPa and cycles."""
    spectrum = [{"range": f"{stress} MPa", "cycles": cycles} for stress, cycles in blocks] or None
    return {"type": "eurocode.fatigue-detail", "curve": "steel", "category": "80 MPa", "spectrum": spectrum} | fields


def metres(*x):
    return {"unit": "m", "values": list(x)}


def checked(element, check, **factors):
    """The result, once its figures have been drawn."""
    result = result_of(element, f"eurocode.{check}", **factors)
    assert all(np.shape(series.x) == np.shape(series.y) for figure in result.figures for series in figure.series)
    return result


def value(result, name, unit=""):
    return result.values[name].m_as(unit)
