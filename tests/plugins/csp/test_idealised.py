"""Inputs at the ends of their ranges, which an engineer types to bound a problem."""

import numpy as np
import pytest

from tests.plugins.csp.bridges import checked, fatigue_tests, girder

SLAB = {"width": "3.5 m", "thickness": "220 mm"}
FATIGUE = {"passages": 1e6, "share": 0.5}


def test_a_cracked_slab_with_no_bars_leaves_the_steel_alone():
    bare = girder([20, 20], slab=SLAB | {"reinforcement_ratio": 0}, cracked_fraction=0.5, traffic={"udl": "20 kN/m"})
    _, values = checked(bare, "stresses")
    few = checked(bare | {"slab": SLAB | {"reinforcement_ratio": 1e-6}}, "stresses")[1]
    assert values["sigma_bottom_min"] == pytest.approx(few["sigma_bottom_min"], rel=1e-4)
    result, values = checked(bare, "partial-interaction")
    assert result.status == "info"
    assert np.all(values["deflection_rigid"] < values["deflection_flexible"])
    assert np.all(values["deflection_flexible"] < values["deflection_bare"])


@pytest.mark.parametrize(
    "traffic",
    [
        {"axles": ["500 kN", "0 kN"], "axle_spacings": ["2 m"]},
        {"axles": ["200 kN", "300 kN"], "axle_spacings": ["0 m"]},
    ],
)
def test_an_empty_axle_or_a_spacing_of_zero_acts_as_one_axle(traffic):
    for check in ("stresses", "web-shear", "partial-interaction"):
        one, two = (
            checked(girder([20, 24], traffic=t, deflection_limit=400), check)[0]
            for t in ({"axles": ["500 kN"]}, traffic)
        )
        assert two.utilisation == pytest.approx(one.utilisation)


def test_a_gauge_in_the_slab_counts_with_a_remark():
    gauges = [{"depth": "-100 mm", "strain": -1e-5}, {"depth": "900 mm", "strain": 4e-5}]
    test = {"axles": ["100 kN"], "position": "12 m", "x": "12 m", "gauges": gauges}
    result, values = checked(girder(load_test=test), "load-test")
    assert values["neutral_axis_measured"] == pytest.approx(0.1)
    assert "off the steel" in result.message


def test_the_end_of_a_long_viaduct_tires_as_that_of_a_short_one():
    short, long = (checked(girder([20] * n, fatigue=FATIGUE), "pin-fatigue")[1] for n in (8, 14))
    assert long["damage"] == pytest.approx(short["damage"], rel=1e-4)


def test_two_fatigue_tests_give_their_line_and_no_characteristic_value():
    result, values = checked(fatigue_tests([(20, 1.6e6), (40, 1e5)]), "fatigue-regression")
    assert result.status == "out-of-scope"
    assert (values["slope"], values["R2"]) == pytest.approx((4, 1))
    assert "range_k" not in values
