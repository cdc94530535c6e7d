"""Inputs that no real bridge has, but a textbook case does."""

import math

import pytest
from pytest import approx

from tests.plugins.pearl_chain.samples import all_checked, bridge, checked, values

WEIGHTLESS = [
    {"arches": [{"width": "1.5 m", "self_weight": "0 kPa"}]},
    {"concrete": {"fck": "45 MPa", "unit_weight": "0 kN/m^3"}},
]
AT_CROWN = {"name": "crown", "points": [{"x": "6 m", "force": "100 kN"}], "collapse": True}


@pytest.mark.parametrize("changes", WEIGHTLESS)
def test_a_weightless_arch_has_only_its_load_case(changes):
    element = bridge(hinges=3, fill=None, lifting={"position": "2 m"}, load_cases=[AT_CROWN], **changes)
    results = all_checked(element)
    assert all(result.status != "error" and result.figures is not None for result in results.values())
    forces, lift = values(results["analysis"]), values(results["lifting"])
    assert (forces["H_permanent"], *forces["H"]) == approx((0, 100e3 * 12 / (4 * 1.5)))
    v = math.asin(6 / 12.75)
    balance = 6 - 12.75 * math.sqrt(1 - (math.sin(v) / v) ** 2)
    assert (*lift["weight"], *lift["x_balance"]) == approx((0, balance))


def test_a_huge_tie_is_a_rigid_abutment():
    tied = bridge(tie={"area": "1e6 m^2", "E": "200 GPa"})
    H_tied, H_rigid = (values(checked(element, "analysis"))["H_permanent"] for element in (tied, bridge()))
    assert H_tied == approx(H_rigid)


def test_load_model_1_acts_together_whatever_the_file_says():
    apart, joined = (checked(bridge(traffic={"model": "LM1", "together": flag}), "analysis") for flag in (False, True))
    assert values(apart)["H_Ed"] == values(joined)["H_Ed"]
    assert ("is ignored" in apart.message, joined.message) == (True, "")
