"""Bad input is refused when the file is loaded, with its place and a fix."""

import pytest

import springline as sl
from tests.plugins.dry_joint.samples import plates, sample, survey
from tests.support import bridge_of

RECTANGLE = {"shape": "rectangle", "width": "1 m", "height": "1 m"}
LORRY = {"axle_loads": ["100 kN", "100 kN"], "axle_spacings": ["2 m"]}
TRAIN = {"axle_loads": ["100 kN"] * 90, "axle_spacings": ["2 m"] * 89}


@pytest.mark.parametrize(
    ("name", "changes", "field", "words"),
    [
        ("rokan", {"section": RECTANGLE}, "section.shape", "welded-i"),
        ("pier", {"section": RECTANGLE}, "section.shape", "welded-i"),
        ("field", {"section": RECTANGLE}, "section.shape", "welded-i"),
        ("three-span", {"segments.0.section": RECTANGLE}, "segments.0.section.shape", "welded-i"),
        ("three-span", {"segments.1.start": "37 m"}, "segments.1.start", "overlaps"),
        ("three-span", {"segments.1.end": "101 m"}, "segments.1.end", "off the girder"),
        ("three-span", {"segments.1.end": "62 m"}, "segments.1.end", "beyond the start"),
        ("three-span", {"segments.1.section": plates(202, 38, 1680, 20, 800, 50)}, "studs.transverse_spacing", "edge"),
        ("rokan", {"spans": []}, "spans", "empty"),
        ("rokan", {"spans": ["16.2 mm"]}, "spans.0", "not plausible"),
        ("rokan", {"spans": ["16 m"] * 101}, "spans", "at most 100"),
        ("rokan", {"studs.rows": 13}, "studs.rows", "do not fit"),
        ("rokan", {"studs.transverse_spacing": "164 mm"}, "studs.transverse_spacing", "no edge distance"),
        ("rokan", {"studs.transverse_spacing": "0 mm"}, "studs.transverse_spacing", "coincide"),
        ("rokan", {"deck.girder_spacing": "6.6 m"}, "studs.transverse_spacing", "beyond the deck's edge"),
        ("rokan", {"deck.girder_spacing": "7 m"}, "deck.girder_spacing", "outside the deck"),
        ("rokan", {"deck.surfacing": "15 N/m"}, "deck.surfacing", "Check the unit"),
        ("rokan", {"deck.extra_weight": "6 N/m"}, "deck.extra_weight", "Check the unit"),
        ("rokan", {"bracing.erection_load": "1 Pa"}, "bracing.erection_load", "Check the unit"),
        ("rokan", {"traffic.carriageway": "2.9 m"}, "traffic.carriageway", "at least 3 m"),
        (
            "rokan",
            {"traffic.vehicles": [{"axle_loads": ["9 kN", "9 kN"]}]},
            "traffic.vehicles.0.axle_spacings",
            "Give 1",
        ),
        ("rokan", {"traffic.vehicles": [{"axle_loads": ["9 kN"] * 101}]}, "traffic.vehicles.0.axle_loads", "at most"),
        ("rokan", {"traffic.vehicles": [LORRY] * 51}, "traffic.vehicles", "at most 50"),
        ("three-span", {"traffic.vehicles": [TRAIN] * 3}, "traffic.vehicles", "too many axles"),
        ("rokan", {"fatigue.expansion_joints": ["16200 m"]}, "fatigue.expansion_joints.0", "off the girder"),
        ("rokan", {"fatigue.design_life": "100 year"}, "fatigue.design_life", "no unit"),
        ("rokan", {"keys.small_offset": "2 m"}, "keys.small_offset", "between the girders"),
        ("rokan", {"deck.thickness": "1.9 m"}, "deck.element_length", "flat strip"),
        ("rokan", {"waterproofing.range_limit": "2 m"}, "waterproofing.range_limit", "not plausible"),
        ("rokan", {"gaps": [survey([0.1, 0.2], [0.1])]}, "gaps.0.bottom", "one for each position"),
        ("rokan", {"gaps": [survey([0.1, -0.2])]}, "gaps.0.top.1", "at least 0"),
        ("rokan", {"gaps": [survey([0.1], stage="site")]}, "gaps.0.stage", "clamped"),
        ("norrfors", {"assembly.clamped_ends": 3}, "assembly.clamped_ends", "at most 2"),
        ("pier", {"actions.0.stage": "later"}, "actions.0.stage", "short"),
        ("pier", {"actions.0.uls": None}, "actions.0.uls", "missing"),
        ("field", {"supports": ["1 m", "1 m"]}, "supports", "too close"),
        ("field", {"supports": ["0 m", "17 m"]}, "supports.1", "off the girder"),
        ("field", {"gauge": "17 m"}, "gauge", "off the girder"),
        ("field", {"joint_x": "17 m"}, "joint_x", "off the girder"),
        ("field", {"cases.1.loads.2.x": "17 m"}, "cases.1.loads.2.x", "off the girder"),
        ("field", {"stud_gauge": "2.8 m"}, "stud_gauge", "beyond the deck's edge"),
        ("field", {"cases.1.deflection": None}, "cases.1.deflection", "same kinds of reading"),
        ("field", {"cases.0.stress_top": None}, "cases.0.stress_top", "give both"),
        ("cantilever", {"joint_x": None}, "joint_x", "where the opening was read"),
        ("keys", {"specimens.0.diameter": None}, "specimens.0.diameter", "missing"),
        ("keys", {"angle": "120 deg"}, "angle", "at most 90 deg"),
    ],
)
def test_refused(name, changes, field, words):
    with pytest.raises(sl.InputError) as refused:
        bridge_of(sample(name, changes))
    assert any(fault.field == field and words in fault.message for fault in refused.value.faults), str(refused.value)
