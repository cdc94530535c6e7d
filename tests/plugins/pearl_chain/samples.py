"""A small bridge and a hinge in round numbers, to vary."""

import springline as sl
from springline.units import si
from tests.support import bridge_of, result_of

STRAND = {"area": "150 mm^2", "fpk": "1860 MPa"}
PRETENSION = {"strand": {"area": "100 mm^2", "fpk": "1860 MPa"}, "stress": "1000 MPa"}
RIBBED = {
    "count": 2,
    "width": "1.5 m",
    "blocks": 3,
    "strands": [{"count": 6, "height": "60 mm"}, {"count": 4, "height": "250 mm"}],
    "bars": [{"count": 4, "diameter": "16 mm", "height": "50 mm"}],
}
THROAT = {"throat": "100 mm", "body": "300 mm"}
VEHICLE = {"model": "vehicle", "axles": ["90 kN", "150 kN"], "spacings": ["2.2 m"], "udl": "4 kPa"}


def tendon(**changes):
    """1,200 kN at the jack and after lock-off, and 960 kN after losses."""
    return {"count": 8, "strand": STRAND, "stress": "1000 MPa", "friction": 0, "draw_in": "0 mm"} | changes


def bridge(**changes):
    """Two solid arches, 3 m wide together, on a circle of radius 12.75 m."""
    return {
        "type": "pearl-chain.bridge",
        "span": "12 m",
        "rise": "1.5 m",
        "segments": 6,
        "depth": "300 mm",
        "concrete": {"fck": "45 MPa", "Ecm": "36 GPa"},
        "arches": [{"count": 2, "width": "1.5 m"}],
        "tendon": tendon(),
        "fill": {"unit_weight": "20 kN/m^3", "cover": "0.4 m"},
    } | changes


def ribbed(**changes):
    return bridge(**{"arches": [RIBBED], "pretension": PRETENSION} | changes)


def hinge(**changes):
    return {
        "type": "pearl-chain.hinge",
        **THROAT,
        "width": "1 m",
        "concrete": {"fck": "45 MPa", "Ecm": "36 GPa"},
        "thrust": "900 kN",
    } | changes


def checked(element, check, **factors):
    return result_of(element, f"pearl-chain.{check}", **factors)


def values(result):
    """In SI."""
    return {name: si(value) for name, value in result.values.items()}


def all_checked(element, **factors):
    return {result.check.partition(".")[2]: result for result in sl.run(bridge_of(element, **factors))}
