import pytest

import springline as sl
from tests.plugins.pearl_chain.samples import RIBBED, THROAT, VEHICLE, bridge, hinge, ribbed, tendon
from tests.support import bridge_of, refusal_of


def case(**fields):
    return [{"name": "case", **fields}]


def points(*loads):
    return [{"x": x, "force": force} for x, force in loads]


@pytest.mark.parametrize(
    ("element", "field", "words"),
    [
        (bridge(rise="6 m"), "rise", "under half the span"),
        (bridge(segments=3), "segments", "at least 4"),
        (bridge(segments=100_000), "segments", "at most 200"),
        (bridge(segments=150, solid_end="10 mm", traffic=VEHICLE), "segments", "3,000,000"),
        (bridge(segments=4, rise="4 m"), "segments", "leaves the straight segments"),
        (bridge(hinges=1), "hinges", "0, 2, 3"),
        (bridge(hinges=3, segments=7), "hinges", "even number"),
        (bridge(solid_end="1.05 m"), "solid_end", "half a segment"),
        (bridge(arches=[]), "arches", "empty"),
        (bridge(arches=[{"width": "1 m"}] * 51), "arches", "limit is 50"),
        (ribbed(arches=[RIBBED | {"bars": RIBBED["bars"] * 21}]), "arches.0.bars", "limit is 20"),
        (bridge(load_cases=case(points=points(("1 m", "1 kN")) * 1001)), "load_cases.0.points", "limit is 1000"),
        (bridge(arches=[RIBBED]), "pretension", "missing"),
        (ribbed(depth="250 mm"), "arches.0.strands.1.height", "outside the depth"),
        (
            bridge(arches=[{"width": "1 m", "bars": [{"count": 1, "diameter": "10 mm", "height": "0.4 m"}]}]),
            "arches.0.bars.0.height",
            "outside the depth",
        ),
        (ribbed(block={"width": "500 mm"}), "arches.0.blocks", "fill the width"),
        (ribbed(block={"height": "300 mm"}), "block.height", "fill the depth"),
        (bridge(tendon=tendon(draw_in="70 mm")), "tendon.draw_in", "no force"),
        (bridge(tendon=tendon(loss=1)), "tendon.loss", "below 1"),
        (bridge(tendon=tendon(stress="1000 kPa")), "tendon.stress", "not plausible"),
        (bridge(hinges=0, hinge=THROAT), "hinge", "fixed"),
        (bridge(crown_hinge=THROAT), "crown_hinge", "no hinge at the crown"),
        (bridge(hinge={"throat": "100 mm"}), "hinge.body", "missing"),
        (bridge(fill={"unit_weight": "20 N/m^3"}), "fill.unit_weight", "Check the unit"),
        (bridge(block={"unit_weight": "7.85 N/m^3"}), "block.unit_weight", "Check the unit"),
        (bridge(arches=[{"width": "1 m", "self_weight": "5.6 Pa"}]), "arches.0.self_weight", "Check the unit"),
        (bridge(fill={"unit_weight": "20 kN/m^3", "wall_width": "4 m"}), "fill.wall_width", "wider than the bridge"),
        (bridge(traffic={"model": "LM1", "width": "2.9 m"}), "traffic.width", "3 m"),
        (bridge(arches=[{"width": "2 m"}], traffic={"model": "LM1"}), "traffic.width", "3 m"),
        (bridge(traffic={"model": "LM1", "axles": ["1 kN"]}), "traffic.axles", "unknown field"),
        (bridge(traffic={"model": "vehicle"}), "traffic.axles", "missing"),
        (bridge(traffic=VEHICLE | {"spacings": []}), "traffic.spacings", "one fewer"),
        (bridge(traffic={"model": "footbridge", "axles": ["50 kN"]}), "traffic.spacings", "one fewer"),
        (bridge(traffic=VEHICLE | {"axles": ["1 kN"] * 41}), "traffic.axles", "limit is 40"),
        (bridge(movements={"cooling": "-20 K"}), "movements.cooling", "at least 0"),
        (bridge(ageing={"humidity": 80}), "ageing.humidity", "not plausible"),
        (bridge(ageing={"age": "101 year"}), "ageing.age", "below"),
        (bridge(lifting={"position": "6 m"}), "lifting.position", "under half the span"),
        (bridge(lifting={"position": "2 m", "sling_angle": "90 deg"}), "lifting.sling_angle", "below"),
        (bridge(stressing={"mortar_strength": "30 MPa", "anchor_plate": "2 m"}), "stressing.anchor_plate", "wider"),
        (bridge(load_cases=case(points=points(("13 m", "1 kN")))), "load_cases.0.points.0.x", "off the span"),
        (bridge(load_cases=case(lines=[{"load": "1 kN/m", "end": "13 m"}])), "load_cases.0.lines.0.end", "off the"),
        (bridge(load_cases=case(lines=[{"load": "1 kN/m", "start": "12 m"}])), "load_cases.0.lines.0.end", "no length"),
        (bridge(load_cases=case(temperature="5 K", collapse=True)), "load_cases.0.collapse", "no load"),
        (bridge(load_cases=case(points=points(("0 m", "1 kN")), collapse=True)), "load_cases.0.collapse", "no load"),
        (hinge(), "moment", "either moment or rotation"),
        (hinge(moment="1 kN*m", rotation="0.001 rad"), "rotation", "not both"),
        (hinge(moment="1 kN*m", thrust="0 kN"), "thrust", "above 0"),
        (hinge(moment="1 kN*m", body=None), "body", "missing"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_refused_when_it_is_read(element, field, words):
    with pytest.raises(sl.InputError) as refused:
        bridge_of(element)
    assert any(fault.field == field and words in fault.message for fault in refused.value.faults), refused.value


def test_losses_that_leave_no_force_are_refused():
    element = bridge(tendon=tendon(stress="100 MPa"), ageing={"shrinkage": 0.002})
    assert "tendon.stress: the long-term losses leave no force" in refusal_of(element)


def test_collapse_loads_that_cancel_are_refused():
    element = bridge(load_cases=case(points=points(("3 m", "1 kN"), ("3 m", "-1 kN")), collapse=True))
    assert "load_cases.0.collapse: the loads cancel" in refusal_of(element)
