"""One pin, a group, the holes and the test series, against values worked from the method's formulas."""

import math
import statistics

import pytest
from pytest import approx

from tests.plugins.csp.bridges import checked, connection, fatigue_tests, girder, plates, push_tests

STUDS = {"diameter": "22 mm", "height": "125 mm"}
OWN_CURVE = {"fatigue_curve": {"log_a": 14, "slope": 5}}


def spectrum(force, cycles=1e4):
    return [{"range": f"{force} kN", "cycles": cycles}]


@pytest.mark.parametrize(
    ("thickness", "fck", "status"), [(20, 24, "info"), (19.9, 24, "out-of-scope"), (20, 23.9, "out-of-scope")]
)
def test_the_published_resistance_holds_only_where_it_was_tested(thickness, fck, status):
    fields = {"flange_thickness": f"{thickness} mm", "concrete": {"fck": f"{fck} MPa"}}
    assert checked(connection(**fields), "pin-resistance")[0].status == status
    result, found = checked(connection({"resistance": "200 kN"}, **fields), "pin-resistance")
    assert (result.status, found["P_Rd"]) == ("info", approx(160e3))


def test_strong_concrete_is_only_called_untested():
    result, _ = checked(connection(concrete="C50/60"), "pin-resistance")
    assert (result.status, "untested" in result.message) == ("info", True)
    assert "untested" not in checked(connection(concrete="C45/55"), "pin-resistance")[0].message


def test_bearing_governs_in_a_thin_flange_of_mild_steel():
    _, found = checked(connection({"recess": "3 mm"}, flange_thickness="20 mm", steel="S235"), "pin-resistance")
    assert found["P_Rd"] == found["F_b_Rd"] == approx(1.5 * 12.5 * 20 * 235)


@pytest.mark.parametrize(
    ("thickness", "k_1", "P_u", "capacity"),
    [(25, 59.9, 154.1, 14.3), (37.5, 72.7, 157.4, 11.75), (60, 85.5, 160.7, 9.2)],
)
def test_the_law_is_interpolated_between_the_tested_flanges(thickness, k_1, P_u, capacity):
    _, found = checked(connection(flange_thickness=f"{thickness} mm"), "pin-resistance")
    assert found["law_force"] == approx([0, 60e3, 97.5e3, P_u * 1e3])
    assert (found["law_slip"][1] * 1e3, found["slip_capacity"] * 1e3) == approx((60 / k_1, capacity))


def test_a_girder_takes_the_thinnest_flange_that_is_built():
    thin = plates(top=(300, 18))
    patch, whole = ({"start": "0 m", "end": end} for end in ("2 m", "24 m"))
    assert checked(girder(segments=[patch | {"section": thin}]), "pin-resistance")[0].status == "out-of-scope"
    assert checked(girder(section=thin, segments=[whole | {"section": plates()}]), "pin-resistance")[0].status == "info"


def test_a_pin_with_no_bearing_fails_with_no_utilisation():
    result, found = checked(connection({"recess": "27 mm"}, force="10 kN", studs=STUDS), "connector-group")
    assert (result.status, result.utilisation, "pins_per_stud" in found) == ("fail", None, False)


def test_a_group_shares_fatigue_by_stiffness_and_strength_by_resistance():
    element = connection({"count": 3}, studs=STUDS | {"count": 2}, force="-500 kN", spectrum=spectrum(120, 1e5))
    result, found = checked(element, "connector-group", gamma_Ff=1.1, gamma_Mf_s=1.2)
    area, total = math.pi * 121, 3 * 72.5 + 2 * 342
    stud = 0.8 * 450 * area / 1.25
    expected = {
        "stud_concrete": 0.29 * 22**2 * math.sqrt(30 * 33000),
        "pin_concrete": 0.29 * 20**2 * math.sqrt(30 * 33000),
        "stud_P_Rd": stud,
        "pins_per_stud": stud / 104e3,
        "stud_range_2e6": 90 * area,
        "F_Rd": 3 * 104e3 + 2 * stud,
        "pin_share": 3 * 72.5 / total,
        "pin_damage": 1e5 * (1.32 * 120 * 72.5 / total) ** 6.09 / 10**14.2,
        "stud_damage": 0.05 * (1.32 * 120e3 * 342 / total / area / 90) ** 8,
        "stud_damage_before": 0.05 * (1.32 * 60e3 / area / 90) ** 8,
    }
    assert {name: found[name] for name in expected} == approx(expected)
    assert (result.status, result.utilisation) == ("fail", approx(expected["stud_damage"] ** (1 / 8)))


def test_stud_values_appear_only_with_studs():
    result, found = checked(connection(), "connector-group")
    assert (result.status, [name for name in found if "stud" in name]) == ("info", [])
    _, found = checked(connection(studs=STUDS, spectrum=spectrum(30)), "connector-group")
    assert ("stud_P_Rd" in found, "stud_damage" in found, found["pin_share"]) == (True, False, 1)


@pytest.mark.parametrize(
    ("element", "status"),
    [
        (connection(spectrum=spectrum(50, 100)), "pass"),
        (connection(spectrum=spectrum(50.1, 100)), "out-of-scope"),
        (connection(OWN_CURVE, spectrum=spectrum(60, 100)), "pass"),
        (connection({"resistance": "90 kN"}, flange_thickness="15 mm", spectrum=spectrum(20)), "out-of-scope"),
        (connection({"resistance": "90 kN"} | OWN_CURVE, flange_thickness="15 mm", spectrum=spectrum(20)), "pass"),
        (connection({"resistance": "90 kN"}, flange_thickness="15 mm", force="50 kN"), "pass"),
        (connection(studs={"diameter": "22 mm", "height": "65 mm"}), "out-of-scope"),
        (connection(studs={"diameter": "13 mm", "height": "65 mm"}), "out-of-scope"),
    ],
)
def test_scope_of_a_group(element, status):
    assert checked(element, "connector-group")[0].status == status


def test_buckbys_curve_comes_with_its_limits():
    assert "25 to 35 mm" in checked(connection({"fatigue_curve": "buckby"}), "connector-group")[0].message


def test_holes_on_a_limit_pass_and_those_beyond_are_named():
    def holes(*pairs):
        rows = [{"name": f"H{n}", "steel": f"{a} mm", "concrete": f"{b} mm"} for n, (a, b) in enumerate(pairs)]
        return checked(girder(holes=rows), "holes")

    result, found = holes((19.85, 19.95), (20.25, 20.15))
    assert (result.status, result.utilisation, found["rejected"]) == ("pass", approx(1), 0)
    result, found = holes((20, 20), (19.8, 19.85), (20, 20.15))
    assert (result.status, result.utilisation, list(found["rejected_holes"])) == ("fail", approx(1.5), [1, 2])
    assert "H1, H2" in result.message


@pytest.mark.parametrize(("loads", "k_n"), [([500, 600, 610, 620, 630, 640, 700], 2.09), ([500, 700] * 20, 1.73)])
def test_a_scattered_series_is_evaluated_statistically(loads, k_n):
    result, found = checked(push_tests(loads, connectors=2, strength_ratio=0.9), "push-evaluation")
    P_Rk = (statistics.mean(loads) - k_n * statistics.stdev(loads)) / 2 * 1e3
    assert result.status == "info"
    assert [found["k_n"], found["P_Rk"], found["P_Rd"]] == approx([k_n, P_Rk, 0.9 * P_Rk / 1.25])


def test_a_deviation_of_ten_per_cent_still_takes_the_lowest_test():
    result, found = checked(push_tests([540, 600, 660], strength_ratio=1.2), "push-evaluation")
    assert (result.status, found["P_Rk"], found["P_Rd"]) == ("info", approx(121.5e3), approx(97.2e3))


@pytest.mark.parametrize(
    ("loads", "words"), [([600], "three tests"), ([400, 600], "three tests"), ([500, 600, 620, 640, 660], "three more")]
)
def test_too_few_push_tests_are_out_of_scope(loads, words):
    result, found = checked(push_tests(loads, required_resistance="100 kN"), "push-evaluation")
    assert (result.status, words in result.message, "finite" in result.message) == ("out-of-scope", True, False)
    assert found["P_Rk_EC4"] == approx(0.9 * min(loads) / 4 * 1e3)


def test_a_series_with_every_specimen_excluded_is_out_of_scope():
    result, found = checked(push_tests([], specimens=[{"load": "600 kN", "exclude": True}]), "push-evaluation")
    assert (result.status, found["n"]) == ("out-of-scope", 0)


def test_slip_capacity_counts_only_if_every_specimen_has_it():
    brittle = [{"load": "600 kN", "slip_capacity": "5 mm"}] * 3
    result, _ = checked(push_tests([], specimens=brittle), "push-evaluation")
    assert (result.status, result.utilisation) == ("fail", approx(6 / 4.5))
    result, found = checked(push_tests([], specimens=[*brittle, {"load": "600 kN"}]), "push-evaluation")
    assert (result.status, "slip_uk" in found, "lack it" in result.message) == ("info", False, True)


def test_tests_on_one_line_give_that_line_and_run_outs_are_left_out():
    element = fatigue_tests([(force, 1e14 / force**5) for force in (30, 40, 50)], area="200 mm^2")
    element["specimens"].append({"range": "45 kN", "cycles": 1e7, "runout": True})
    _, found = checked(element, "fatigue-regression")
    at_2e6 = 1e3 * 5e7**0.2
    assert [found[name] for name in ("n", "slope", "log_a", "R2", "t")] == approx([3, 5, 14, 1, 6.313752])
    assert [found["range_mean"], found["range_k"], found["stress_k_exact"]] == approx([at_2e6, at_2e6, at_2e6 / 2e-4])


@pytest.mark.parametrize(
    ("points", "words"),
    [
        ([(30, 1e6), (40, 1e5)], "three"),
        ([(30, 1e6), (30, 2e6), (30, 3e6)], "two load levels"),
        ([(30, 1e5), (40, 2e5), (50, 3e5)], "do not fall"),
        ([(30, 1e5), (40, 1e5), (50, 1e5)], "do not fall"),
    ],
)
def test_fatigue_tests_that_give_no_curve_are_out_of_scope(points, words):
    result, found = checked(fatigue_tests(points), "fatigue-regression")
    assert (result.status, words in result.message, "range_k" in found) == ("out-of-scope", True, False)
