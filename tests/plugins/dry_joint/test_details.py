"""Shear keys, assembly, measured gaps and the two kinds of test."""

from math import pi, radians, sin, sqrt

import numpy as np
import pytest
from pytest import approx

from tests.plugins.dry_joint.by_hand import elastic, rectangles
from tests.plugins.dry_joint.samples import checked, survey, value

ONE_LANE = {"deck.thickness": "290 mm", "traffic.carriageway": "5 m"}


def test_hinged_strips_give_the_forces_of_the_method_page():
    result = checked("rokan", "shear-keys", ONE_LANE)
    forces = [value(result, f"V_{load}_{size}") for size in ("large", "small") for load in ("TS", "LM2")]
    assert forces == approx([128.5e3, 116.2e3, 96.2e3, 90.6e3], abs=60)


def test_load_model_2_governs_a_key_when_the_tandem_is_light():
    factors = {"traffic.alpha_Q": [0.5, 1, 1], "traffic.beta_Q": 1.2}
    result = checked("rokan", "shear-keys", ONE_LANE | factors, gamma_Q=1.4)
    assert value(result, "V_table_large") == approx(1.4 * 1.2 * 104.2e3)
    assert value(result, "V_Ed_small") == approx(1.4 * 1.2 * 90.6e3, rel=1e-3)


def test_given_key_forces_replace_the_models_and_their_range():
    changes = {"deck.girder_spacing": "5.5 m", "keys.large.force": "150 kN", "keys.large.angle": "45 deg"}
    assert checked("rokan", "shear-keys", changes).status == "out-of-scope"
    result = checked("rokan", "shear-keys", changes | {"keys.small.force": "60 kN", "rebar": "B400"})
    assert result.status == "pass"
    assert result.utilisation == approx(1.35 * 150e3 / (8 * pi * 36 * 400 / 1.15 * sin(radians(45))))
    assert "must overlap" in result.message


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"deck.girder_spacing": "2.4 m"}, "out-of-scope"),
        ({"deck.girder_spacing": "2.5 m", "deck.element_length": "2 m"}, "pass"),
        ({"deck.element_length": "2.1 m"}, "out-of-scope"),
        ({"deck.element_length": "1.2 m", "studs.rows": 7}, "out-of-scope"),
    ],
)
def test_range_of_the_key_forces(changes, status):
    assert checked("rokan", "shear-keys", changes).status == status


def test_assembly_counts_its_elements_and_clamps_from_one_end():
    changes = {"elements": None, "dry_length": "18.1 m", "clamped_ends": 1, "friction": 0.6, "stud_tolerance": "4 mm"}
    result = checked("norrfors", "assembly", {f"assembly.{field}": new for field, new in changes.items()})
    weight = 7.65 * 0.28 * 1.8 * 25e3
    assert value(result, "misfit") == approx((sqrt(16 + 25 + 11 * 9) + 10 * 0.4) / 1e3)
    assert value(result, "element_weight") == approx(weight)
    assert value(result, "sigma_clamp") == approx(600e3 / (7.65 * 0.28))
    assert (result.status, result.utilisation) == ("fail", approx(0.6 * 11 * weight / 600e3))


def test_a_length_that_the_elements_fill_exactly_takes_no_more():
    result = checked("norrfors", "assembly", {"assembly.elements": None, "assembly.dry_length": "27 m"})
    assert value(result, "n_e") == 15


@pytest.mark.parametrize("key_depth", ["101 mm", "120 mm"])
def test_no_clearance_fails_without_a_utilisation(key_depth):
    result = checked("norrfors", "assembly", {"assembly.key_depth": key_depth})
    assert (result.status, result.utilisation) == ("fail", None)


@pytest.mark.parametrize(
    ("record", "measures", "u"),
    [
        (survey([0.29, 0.3, 0.9], stage="workshop"), (0.4, 0.9, 0), 0.4),
        (survey([3, 3, 0], stage="workshop"), (2, 3, 1), 2),
        (survey([0.5, 0.5]), (0.5, 0.5, 0), 1.25),
        (survey([1.6, 0, 0, 0, 0]), (0.32, 1.6, 0.5), 1.6 / 1.5),
        (survey([1.1, 0, 1.1, 0, 0, 1.1], [0, 1.1, 0, 0, 0, 0]), (4.4 / 12, 1.1, 1.5), 1.5),
        (survey([0.011811, 0.03937008, 0, 0], unit="inch"), (0.325, 1, 0), 0.325 / 0.4),
    ],
)
def test_gap_surveys(record, measures, u):
    result = checked("rokan", "joint-gaps", {"gaps": [record]})
    found = np.concatenate([value(result, name) for name in ("mean", "max", "run")])
    assert found * [1e3, 1e3, 1] == approx(measures, rel=1e-5)
    assert (result.status, result.utilisation) == ("pass" if u <= 1 else "fail", approx(u, rel=1e-5))


def test_keys_without_bars_are_information():
    result = checked("keys", "key-models", {"specimens": [{"name": "A", "fct": "2 MPa", "failure_load": "99 kN"}]})
    assert result.status == "info"
    etas = [value(result, f"eta_model{n}")[0] for n in (1, 2, 3, 4)]
    assert etas == approx([99e3 / (540 * 165 * 2 / 3), 99e3 / (0.42 * 540 * 140 * 2), 0, 0])


def test_deep_keys_are_out_of_scope():
    result = checked("keys", "key-models", {"effective_depth": "210 mm"})
    assert (result.status, result.utilisation) == ("out-of-scope", approx(1.0109, rel=1e-3))
    assert "greater than the key's height" in result.message


ROKAN = (0.35, 0.02, 0.76, 0.014, 0.48, 0.03)
CENTRAL = {"name": "central", "share": 0.6, "loads": [{"force": "200 kN", "x": "8.1 m"}]}


def _inertia(b):
    return elastic([*rectangles(ROKAN), (b * 33 / 210, -0.26, 0)])[2]


def _deflection(b):
    return 120e3 * 16.2**3 / (48 * 210e9 * _inertia(b)) + 120e3 * 16.2 / 4 / (81e9 * 0.76 * 0.014)


def test_a_central_load_gives_the_textbook_deflections():
    case = CENTRAL | {"deflection": f"{_deflection(1.1)} m", "opening": "0.1 mm"}
    result = checked("field", "load-test", {"cases": [case], "joint_x": "8.1 m"})
    for name, b in (("steel", 0), ("full", 3.355), ("code", 2.8725), ("dry", 0.575)):
        assert value(result, f"w_{name}") == approx([_deflection(b)])
    assert value(result, "ratio") == approx([_deflection(1.1) / _deflection(0.575)])
    assert value(result, "b_from_deflection") == approx([1.1])
    assert value(result, "M_mean") == approx([60e3 * (8.1 - 0.45)])
    assert (result.status, value(result, "opening"), value(result, "opening_ratio")) == ("info", [0], [0])


def test_the_width_from_a_deflection_is_held_to_the_deck():
    cases = [CENTRAL | {"deflection": f"{w} m"} for w in (1.1 * _deflection(0), _deflection(9))]
    assert value(checked("field", "load-test", {"cases": cases}), "b_from_deflection") == approx([0, 3.355])


def test_the_back_span_adds_shear_strain():
    without, counted = (checked("cantilever", "load-test", {"back_span_shear": flag}) for flag in (False, True))
    assert value(counted, "w_steel")[2] == approx(14.6e-3, abs=5e-5)
    assert value(without, "w_shear")[2] == approx(215e3 * 3.405 / (81e9 * 0.76 * 0.012))
    assert value(counted, "w_dry") == approx(value(counted, "w_steel"))
    assert value(counted, "opening_ratio")[2] == approx(1.49 / 1.65, rel=0.01)


def test_stresses_give_back_the_slab_that_caused_them():
    z = elastic([*rectangles(ROKAN), (1.5 * 33 / 210, -0.26, 0)])[1]
    case = CENTRAL | {"stress_top": f"{40 * (0.02 - z)} MPa", "stress_bottom": f"{40 * (0.78 - z)} MPa"}
    result = checked("field", "load-test", {"cases": [case], "equivalent_span": None})
    assert value(result, "z_neutral") == approx([z])
    assert value(result, "area_ratio") == approx([1.5 / 3.355])
    assert "ratio" not in result.values


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"cases.0.deflection": "0.1 mm"}, "no positive inertia"),
        ({"gauge": "16.2 m"}, "no positive inertia"),
        ({"cases.0.stress_top": "23.4 MPa"}, "no neutral axis"),
        ({"cases.0.stress_top": "10 MPa"}, "above the slab's centroid"),
    ],
)
def test_readings_that_no_section_explains_are_out_of_scope(changes, words):
    result = checked("field", "load-test", changes)
    assert result.status == "out-of-scope"
    assert words in result.message
    assert "finite" not in result.message


def test_a_key_with_no_bars_fails_with_no_utilisation():
    result = checked("rokan", "shear-keys", {"keys.small.bars": 0})
    assert (result.status, result.utilisation) == ("fail", None)


def test_a_carriageway_wider_than_the_deck_is_loaded_and_remarked_on():
    result = checked("rokan", "analysis", {"traffic.carriageway": "7 m"})
    assert value(result, "Q_axle") == pytest.approx(300e3 * (0.5 + 2 / 4) + 200e3 * (0.5 - 1 / 4))
    assert "wider than the deck" in result.message
