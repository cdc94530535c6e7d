import pytest

import springline as sl
from tests.plugins.csp.bridges import connection, fatigue_tests, girder, plates, push_tests, zone
from tests.support import bridge_of

DECK = {"carriageway": "7 m", "girder_spacing": "4 m"}
TEST = {"axles": ["100 kN"], "position": "12 m", "x": "12 m"}
BARS = {"top": "1000 mm^2/m", "bottom": "1000 mm^2/m"}


def segment(start, end):
    return {"start": f"{start} m", "end": f"{end} m", "section": plates()}


def gauges(*depths):
    return TEST | {"gauges": [{"depth": f"{depth} mm", "strain": 1e-4} for depth in depths]}


REFUSED = [
    (girder(section=plates() | {"shape": "rectangle"}), "section.shape", "welded-i"),
    (girder([2] * 101), "spans", "at most 100"),
    (girder(segments=[segment(8, 14), segment(2, 9)]), "segments.0.start", "overlaps"),
    (girder(segments=[segment(8, 25)]), "segments.0.end", "off the girder"),
    (girder(segments=[segment(8, 8)]), "segments.0.end", "beyond the start"),
    (girder(pins={"zones": [zone(1, 24)]}), "pins.zones.0.start", "gap"),
    (girder(pins={"zones": [zone(0, 10), zone(11, 24)]}), "pins.zones.1.start", "gap"),
    (girder(pins={"zones": [zone(0, 12), zone(11, 24)]}), "pins.zones.1.start", "overlaps"),
    (girder(pins={"zones": [zone(0, 23)]}), "pins.zones.0.end", "cover the girder"),
    (girder(pins={"zones": [zone(0, 25)]}), "pins.zones.0.end", "cover the girder"),
    (girder(pins={"zones": [zone(0, 24, 0)]}), "pins.zones.0.per_row", "at least 1"),
    (girder(pins={"zones": [zone(0, 24, 4)]}), "pins.offsets", "4 pins per row"),
    (girder(pins={"zones": [zone(0, 24, 23)], "offsets": None}), "pins.zones.0.per_row", "whole width"),
    (girder(pins={"recess": "30 mm"}), "pins.recess", "reach into the flange"),
    (girder(slab={"width": "3 m", "thickness": "0.2 m", "overhang": "3.1 m"}), "slab.overhang", "at most that width"),
    (girder(cracked_fraction=0.6), "cracked_fraction", "at most 0.5"),
    (girder(permanent_load="7 N/m"), "permanent_load", "Check the unit"),
    (girder(added_load="7 N/m"), "added_load", "Check the unit"),
    (girder(traffic=DECK | {"udl": "5 kN/m"}), "traffic", "different kinds"),
    (girder(traffic={}), "traffic", "no load"),
    (girder(traffic={"udl": "20 N/m"}), "traffic.udl", "Check the unit"),
    (girder(traffic={"axles": ["500 N"]}), "traffic.axles", "Check the unit"),
    (girder(traffic={"carriageway": "7 m"}), "traffic.girder_spacing", "missing"),
    (girder(traffic=DECK | {"carriageway": "2.9 m"}), "traffic.carriageway", "at least 3 m"),
    (girder(traffic={"axles": ["90 kN"] * 2}), "traffic.axle_spacings", "Give 1"),
    (girder(fatigue={"passages": 1e6}), "fatigue.share", "missing"),
    (girder(fatigue={"passages": 1, "share": 1, "expansion_joints": ["24 km"]}), "fatigue.expansion_joints.0", "off"),
    (girder(transverse_rebar=BARS | {"cot_theta": 2.5}), "transverse_rebar.cot_theta", "at most 2"),
    (girder(transverse_rebar=BARS | {"cot_theta": 0.9}), "transverse_rebar.cot_theta", "at least 1"),
    (girder(load_test=TEST | {"x": "25 m"}), "load_test.x", "off the girder"),
    (girder(load_test=TEST | {"position": "25 m"}), "load_test.position", "every axle"),
    (girder(load_test=TEST | {"axle_spacings": ["1 m"]}), "load_test.axle_spacings", "Give 0"),
    (girder(load_test=gauges(100, 100)), "load_test.gauges", "two depths"),
    (girder(load_test=gauges(100, 1.4e6)), "load_test.gauges.1.depth", "not plausible"),
    (connection({"fatigue_curve": "smith"}), "pins.fatigue_curve", "hallmark"),
    (connection({"fatigue_curve": {"log_a": 32.5, "slope": 6.09}}), "pins.fatigue_curve.log_a", "in kN"),
    (connection({"stiffness": "72.5 kN/m"}), "pins.stiffness", "not plausible"),
    (connection({"recess": "31 mm"}), "pins.recess", "reach into the flange"),
    (connection(force="400 N"), "force", "Check the unit"),
    (connection(spectrum=[{"range": "75 N", "cycles": 1e6}]), "spectrum", "Check the unit"),
    (push_tests([]), "specimens", "empty"),
    (
        push_tests([600], clamping={"load": "480 kN", "slip": "9 mm", "rotation": "10 deg/mm", "eccentricity": "6 mm"}),
        "clamping.rotation",
        "90°",
    ),
    (fatigue_tests([(35, 0)]), "specimens.0.cycles", "at least 1"),
]


@pytest.mark.parametrize(("element", "field", "words"), REFUSED, ids=[field for _, field, _ in REFUSED])
def test_refused_when_read(element, field, words):
    with pytest.raises(sl.InputError) as refused:
        bridge_of(element)
    assert [fault.field for fault in refused.value.faults] == [field]
    assert words in str(refused.value)
