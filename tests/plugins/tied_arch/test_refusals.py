"""Bad input is refused as the file is read, with the element and the field."""

import pytest

import springline as sl
from tests.plugins.tied_arch.cases import varied
from tests.support import bridge_of, refusal_of

BARE = {"shape": "properties", "area": "2.97 m**2", "inertia": "0.45 m**4"}
READING = {"tendon": "T1", "pull": 1, "pressure": "10 MPa", "extension": "0 mm"}


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"site.records.0.tendon": "T13"}, "site.records.0.tendon", 'no tendon "T13"'),
        ({"prestress.tendons.1.duct": "D"}, "prestress.tendons.1.duct", "Choose from: A, B, C"),
        ({"site.gauges.0.group": "nort"}, "site.gauges.0.group", 'Did you mean "north"?'),
        ({"site.shortening.1.group": None}, "site.shortening.1.group", 'no group "tie"'),
        ({"prestress.tendons.1.name": "T1"}, "prestress.tendons.1.name", "repeated"),
        ({"prestress.ducts.1.name": "A"}, "prestress.ducts.1.name", "repeated"),
        ({"site.gauges.1.name": "north"}, "site.gauges.1.name", "repeated"),
        ({"site.records.1.tendon": "T1"}, "site.records.1.tendon", "repeated"),
        ({"prestress.tendons.1.order": 10}, "prestress.tendons.1.order", "repeated"),
        ({"prestress.tendons.0.order": None}, "prestress.tendons.2.order", "position in the list"),
        ({"prestress.ducts.0.unintended_angle": "0.005 rad/m"}, "prestress.ducts.0.wobble", "not both"),
        ({"prestress.ducts.0.wobble": None}, "prestress.ducts.0.wobble", "either"),
        ({"prestress.stressing": "one-end"}, "site.records.0.elongation_2", "no second pull"),
        ({"site.records.0": None, "site.readings": [READING]}, "site.readings.0.tendon", "has no record"),
        ({"site.readings": [READING, READING]}, "site.readings.1.pressure", "rising pressure"),
        ({"tie.length": "109 m"}, "tie.length", "below the span"),
        ({"prestress.draw_in": "0.61 m"}, "prestress.draw_in", "leaves no force"),
        ({"prestress.draw_in": "0.3 m", "site.records.0.modulus": "500 GPa"}, "prestress.draw_in", "leaves no force"),
        ({"tie.section": BARE}, "tie.section.z_top", "fibre stresses"),
        ({"tie.section": BARE | {"z_top": "0.6 m", "z_bottom": "0.7 m"}}, "long_term.notional_size", "no perimeter"),
        ({"divisions": 5}, "divisions", "even"),
        ({"divisions": 1000}, "divisions", "at most 1,500"),
        ({"hangers.count": 10**6}, "hangers.count", "at most 1,500"),
        ({"hangers.offset": "102 m"}, "hangers.offset", "no hanger"),
        ({"rib.steel": "S355"}, "rib.concrete", "not both"),
        ({"rib.concrete": None}, "rib.concrete", "either"),
        ({"traffic.arch_spacing": None}, "traffic.arch_spacing", "needs both"),
        ({"rib.reinforcement.cover": "0.85 m"}, "rib.reinforcement.cover", "mid-depth"),
        ({"tie.reinforcement.area": "3 m**2"}, "tie.reinforcement.area", "larger than the section"),
        ({"prestress.strands": 1000, "prestress.strand.area": "600 mm**2"}, "tie.section", "smaller than the tendons"),
        ({"prestress.jack.force_offset": "9.1839 MN"}, "prestress.jack.force_offset", "jacking force"),
        ({"prestress.jack.force_per_pressure": "1237 mm**2"}, "prestress.jack.force_per_pressure", "piston_area"),
        ({"long_term.age_final": "5 day"}, "long_term.age_final", "before age_at_stressing"),
        ({"site.gauges.0.x": "113 m"}, "site.gauges.0.x", "beyond the end"),
        ({"site.gauges.0.strain": -298}, "site.gauges.0.strain", "not plausible"),
        ({"site.tendon_tolerance": 6}, "site.tendon_tolerance", "at most 1"),
        ({"hangers.breaking_force": "10100 MN"}, "hangers.breaking_force", "not plausible"),
    ],
)
def test_refused_on_loading(changes, field, words):
    with pytest.raises(sl.InputError) as refused:
        bridge_of(varied("ashton", changes))
    assert any(f.element == "it" and f.field == field and words in f.message for f in refused.value.faults)


def test_a_tie_alone_needs_its_length():
    assert "tie.length" in refusal_of(varied("tension-member", {"tie.length": None}))


def test_a_tie_that_shortens_until_the_tendons_are_slack_is_refused():
    soft = {"tie.concrete.Ecm": "1 GPa", "tie.section.width": "0.1 m"}
    assert "keep no force" in refusal_of(varied("ashton-calibrated", soft))


def test_an_order_may_be_used_once_in_each_group():
    assert bridge_of(varied("ashton", {"prestress.tendons.6.order": 10})).elements["it"].prestress.orders[6] == 10


def test_fibre_distances_are_not_asked_for_where_no_stress_needs_them():
    run = sl.run(bridge_of(varied("nico-malan", {"rib.section": BARE, "tie.section": BARE})))
    assert run["it", "tied-arch.hangers"].status == "pass"
