"""A hinge with N b1 = 90 kN m and K = 2/9000, and the hinges of a bridge."""

import pytest
from pytest import approx

from tests.plugins.pearl_chain.reference import TENDONS, Arch
from tests.plugins.pearl_chain.samples import THROAT, bridge, checked, hinge, values

CONFINEMENT = 1 / (1 - 0.55 * 2 / 3)
N_H = 900 / 2550


def test_the_values_of_a_throat():
    got = values(checked(hinge(moment="-22.5 kN*m"), "hinge"))
    expected = {
        "stiffness": 30e6, "confinement": CONFINEMENT, "M_crack": 15e3, "rotation_crack": 5e-4, "rotation_limit": 2e-3,
        "rotation_leonhardt": 3.2e-3, "M_u": 45e3 * (1 - N_H / CONFINEMENT), "moment": -22.5e3, "rotation": -8 / 9000,
        "m": 0.25, "opening": 0.25,
    }  # fmt: skip
    assert {name: got[name] for name in expected} == approx(expected)
    assert values(checked(hinge(moment="9 kN*m", body="1 m"), "hinge"))["confinement"] == 1.7


@pytest.mark.parametrize(
    ("changes", "utilisation"),
    [
        ({"limit_state": "sls"}, 1.5),
        ({"limit_state": "sls", "stainless": True, "shear": "900 kN"}, 0.75),
        ({"limit_state": "sls", "kind": "saddle", "body": None}, 0.75),
        ({}, 0.75),
        ({"shear": "-270 kN"}, 1.2),
        ({"width": "0.4 m"}, N_H / 0.4 / CONFINEMENT + 0.5),
        ({"kind": "saddle", "body": "110 mm", "shear": "900 kN"}, N_H + 0.5),
    ],
)
def test_each_criterion(changes, utilisation):
    result = checked(hinge(moment="22.5 kN*m", **changes), "hinge")
    assert (result.status, result.utilisation) == ("pass" if utilisation < 1 else "fail", approx(utilisation))


def test_a_thrust_outside_the_hinge_fails_with_no_rotation():
    result = checked(hinge(moment="45 kN*m"), "hinge")
    assert (result.status, "rotation" in result.values) == ("fail", False)


def test_a_wide_throat_is_out_of_scope():
    assert checked(hinge(moment="0 kN*m", throat="102 mm"), "hinge").status == "pass"
    assert checked(hinge(moment="0 kN*m", throat="103 mm"), "hinge").status == "out-of-scope"
    assert checked(hinge(moment="0 kN*m", throat="400 mm"), "hinge").status == "out-of-scope"
    assert checked(bridge(hinges=3, crown_hinge=THROAT | {"throat": "150 mm"}), "hinge").status == "out-of-scope"


@pytest.mark.parametrize("prestressed", [False, True])
def test_a_load_case_is_solved_with_the_permanent_load(prestressed):
    case = {"name": "quarter", "points": [{"x": "3 m", "force": "300 kN"}], "temperature": "-20 K"}
    element = bridge(hinge=THROAT | {"prestressed": prestressed}, load_cases=[case])
    arch = Arch(2, springs=dict.fromkeys((0, 1), (0.1, prestressed * TENDONS)))
    _, _, N, _, M = arch.solve(arch.G + arch.point(3, 300e3) + arch.imposed(-2e-4))
    m = max(abs(M[[0, -1]]) / (0.1 * (N[0, [0, -1]] + prestressed * TENDONS)))
    got = values(checked(element, "hinge"))
    assert (*got["m_case"], *got["opening_case"]) == approx((m, max(0, 3 * m - 0.5)), rel=1e-3)
    assert values(checked(element, "analysis"))["M_left"] == approx([M[0] - arch.solve(arch.G)[4][0]], rel=1e-3)


def test_a_hinge_in_tension_fails_and_carries_no_moment():
    case = {"name": "apart", "spread": "900 mm"}
    result = checked(bridge(hinge=THROAT, movements={"spread": "900 mm"}, load_cases=[case]), "hinge")
    assert (result.status, "loses all its compression" in result.message) == ("fail", True)
    assert values(result)["m_case"] == approx([0])
