import pytest

from tests.plugins.launching.girders import BOX, DECK, GIRDER, SECTION, UHPFRC, girder, varied
from tests.support import bridge_of, refusal_of

PROPERTIES = {"shape": "properties", "area": "4 m**2", "inertia": "1.3 m**4", "z_top": "1 m", "z_bottom": "1 m"}
TENDON = {"area": "750 mm**2", "depth": "260 mm", "stress": "1000 MPa"}
PAIR = {"top": 2, "bottom": 2}

CASES = [
    (GIRDER, {"spans": ["40 m"]}, "spans", "at least 2"),
    (GIRDER, {"spans": ["20 m"] * 301}, "spans", "limit is 300"),
    (GIRDER, {"spans": ["1 km"] * 26}, "spans", "100,000 stations"),
    (GIRDER, {"concrete": None}, "concrete", "either concrete or uhpfrc"),
    (GIRDER, {"uhpfrc": UHPFRC}, "uhpfrc", "Keep one"),
    (GIRDER, {"section": None}, "section", "either section or box"),
    (GIRDER, {"box": BOX}, "box", "Keep one"),
    (GIRDER, {"section": varied(PROPERTIES, z_top=None)}, "section.z_top", "missing"),
    (GIRDER, {"section": varied(PROPERTIES, inertia="1300 m**4")}, "section.inertia", "so stiff"),
    (GIRDER, {"section": PROPERTIES, "central__creep": None}, "central.creep", "no perimeter"),
    (GIRDER, {"section": PROPERTIES, "continuity__shrinkage": None}, "continuity.shrinkage", "no perimeter"),
    (GIRDER, {"strand": None}, "strand", "missing"),
    (GIRDER, {"bars": [{"area": "1000 mm**2", "depth": "2.1 m"}]}, "bars.0.depth", "outside"),
    (GIRDER, {"bars": [{"area": "1000 m**2", "depth": "1 m"}]}, "bars.0.area", "more than the area"),
    (GIRDER, {"launch": None}, "central", "needs the table launch"),
    (GIRDER, {"service": None}, "continuity", "needs the table service"),
    (GIRDER, {"launch__segment_length": None}, "launch.segment_length", "either"),
    (GIRDER, {"launch__segments": ["40 m"]}, "launch.segments", "Keep one"),
    (GIRDER, {"launch__segment_length": None, "launch__segments": ["20 m", "20.002 m"]}, "launch.segments", "40.002"),
    (GIRDER, {"launch__segment_length": "0.1 mm"}, "launch.segment_length", "200,000"),
    (GIRDER, {"launch__step": "0.2 mm"}, "launch.step", "200,000"),
    (GIRDER, {"launch__step": "0.001 mm"}, "launch.step", "200,000"),
    (GIRDER, {"launch__yard_supports": None}, "launch.yard_supports", "missing"),
    (GIRDER, {"launch__yard_supports": ["10 m", "-20 m"]}, "launch.yard_supports.1", "above 0"),
    (GIRDER, {"launch__yard_supports": ["10 m", "10000 mm"]}, "launch.yard_supports", "same place"),
    (GIRDER, {"launch__temporary_piers": ["40 m"]}, "launch.temporary_piers.0", "between"),
    (GIRDER, {"launch__temporary_piers": ["10 m", "-5 m"]}, "launch.temporary_piers.1", "between"),
    (GIRDER, {"launch__temporary_piers": ["20 m"]}, "launch.temporary_piers.0", "permanent support"),
    (GIRDER, {"launch__cooling": "-5 K"}, "launch.cooling", "at least 0"),
    (GIRDER, {"nose__inertia": None}, "nose.inertia", "missing"),
    (GIRDER, {"nose__shape": "ipe-rule"}, "nose.shape", "Keep one"),
    (GIRDER, {"central__zones": [PAIR, PAIR]}, "central.zones.0.length", "missing"),
    (GIRDER, {"central__zones": [PAIR | {"length": "9 m"}]}, "central.zones.0.length", "runs to the rear"),
    (GIRDER, {"central__zones": [PAIR | {"length": "40 m"}, PAIR]}, "central.zones", "leave nothing"),
    (GIRDER, {"central__zones": [{"top": 2, "bottom": 0}]}, "central.zones.0.bottom", "at least 1"),
    (GIRDER, {"central__jacking_stress": "1400 MPa"}, "central.tendon_length", "together"),
    (GIRDER, {"continuity__tendon_length": "40 m"}, "continuity.jacking_stress", "together"),
    (GIRDER, {"continuity__deviator": 0.6}, "continuity.deviator", "at most 0.5"),
    (GIRDER, {"continuity__deviator": 0}, "continuity.deviator", "at least"),
    (GIRDER, {"continuity__height_bottom": "2.5 m"}, "continuity.height_bottom", "outside"),
    (GIRDER, {"service__carriageway": "2.9 m"}, "service.carriageway", "at least 3 m"),
    (GIRDER, {"concrete__unit_weight": "0 kN/m**3"}, "concrete.unit_weight", "weightless"),
    (GIRDER, {"nose__E": "210 MPa"}, "nose.E", "not plausible"),
    (GIRDER, {"nose__E": "210000 GPa"}, "nose.E", "not plausible"),
    (GIRDER, {"bearings__pressure_limit": "13 GPa"}, "bearings.pressure_limit", "not plausible"),
    (GIRDER, {"shear__web_width": None}, "shear.web_width", "no box"),
    (GIRDER, {"shear__web_width": "70 m"}, "shear.web_width", "more area"),
    (GIRDER, {"shear__lever_arm": "2.5 m"}, "shear.lever_arm", "depth"),
    (DECK, {"uhpfrc": None}, "concrete", "either"),
    (DECK, {"uhpfrc__fck": "150 kPa"}, "uhpfrc.fck", "not plausible"),
    (DECK, {"box__web_spacing": "0.3 m"}, "box.web_spacing", "overlap"),
    (DECK, {"box__width": "7.9 m"}, "box.width", "narrower"),
    (DECK, {"box__haunch_length": "3.7 m"}, "box.haunch_length", "overlap"),
    (DECK, {"box__haunch": "0.1 m"}, "box.haunch", "thinner"),
    (DECK, {"box__height": "0.5 m"}, "box.height", "no cell"),
    (DECK, {"box__cantilever_root": "3.3 m"}, "box.cantilever_root", "less than"),
    (DECK, {"strand_cover": "150 mm"}, "strand_cover", "less than"),
    (DECK, {"haunch_strand_depth": "200 mm"}, "haunch_strand_depth", "less than"),
    (DECK, {"edge_loads": [{"load": "1 kN/m", "distance": "400 m"}]}, "edge_loads.0.distance", "beyond"),
    (SECTION, {"section": PROPERTIES}, "section", "no outline"),
    (SECTION, {"tendons": [TENDON], "strand": None}, "strand", "missing"),
    (SECTION, {"tendons": [varied(TENDON, depth="310 mm")]}, "tendons.0.depth", "outside"),
    (SECTION, {"tendons": [varied(TENDON, stress="1900 MPa")]}, "tendons.0.stress", "above"),
]


@pytest.mark.parametrize(("element", "changes", "field", "words"), CASES, ids=[case[2] for case in CASES])
def test_bad_input_is_refused_by_name(element, changes, field, words):
    message = refusal_of(varied(element, **changes))
    assert field in message
    assert words in message


def test_just_under_the_limit_of_positions_loads():
    loaded = bridge_of(girder(launch__step="0.2002 mm")).elements["it"]
    assert 199_000 < len(loaded.schedule(loaded.launch).stages().a) <= 200_000
