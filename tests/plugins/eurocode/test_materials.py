import math

import pytest
from pytest import approx

from tests.plugins.eurocode.samples import PRESTRESS, STRAND, TEE, checked, polygon, row, section, value


@pytest.mark.parametrize(
    ("grade", "fctm", "Ecm", "eps_c2", "eps_c3", "eps_cu2", "n"),
    [
        ("C12/15", 1.6, 27, 2.0, 1.75, 3.5, 2.0),
        ("C50/60", 4.1, 37, 2.0, 1.75, 3.5, 2.0),
        ("C70/85", 4.6, 41, 2.4, 2.0, 2.7, 1.45),
        ("C90/105", 5.0, 44, 2.6, 2.3, 2.6, 1.4),
    ],
)
def test_the_formulas_round_to_the_entries_of_table_3_1(grade, fctm, Ecm, eps_c2, eps_c3, eps_cu2, n):
    result = checked(section(concrete=grade), "materials")
    assert result.status == "info"
    assert value(result, "Ecm", "GPa") == approx(Ecm, abs=0.5)
    found = [value(result, "fctm", "MPa"), *(1e3 * value(result, name) for name in ("eps_c2", "eps_c3", "eps_cu2"))]
    assert [*found, value(result, "n")] == approx([fctm, eps_c2, eps_c3, eps_cu2, n], abs=0.05)
    assert value(result, "eps_c2") <= value(result, "eps_cu2")


def test_a_given_value_replaces_its_formula_and_feeds_the_next():
    result = checked(section(concrete={"fck": "60 MPa", "fcm": "80 MPa"}), "materials")
    assert value(result, "Ecm", "MPa") == approx(22000 * 8**0.3)
    assert value(result, "fctm", "MPa") == approx(2.12 * math.log(9))
    given = checked(section(concrete={"fck": "60 MPa", "Ecm": "30 GPa", "fctm": "3 MPa"}), "materials")
    assert (value(given, "Ecm", "GPa"), value(given, "fctm", "MPa")) == approx((30, 3))


def test_fpd_needs_a_strand():
    assert "fpd" not in checked(section(), "materials").values
    assert value(checked(section(**PRESTRESS), "materials"), "fpd", "MPa") == approx(0.88 * 1860 / 1.15)


@pytest.mark.parametrize("fck", [11.9, 90.1, 300])
@pytest.mark.parametrize(
    "check", ["materials", "time-effects", "bending-axial", "shear", "stress-limits", "crack-width"]
)
def test_every_section_check_is_out_of_scope_beyond_table_3_1(fck, check):
    rows = row("ultimate", M=9000, V=9000), row("characteristic", M=900), row("quasi-permanent", M=900)
    result = checked(section(*rows, concrete={"fck": f"{fck} MPa"}, ageing={}), check)
    assert result.status == "out-of-scope"
    assert "fck" in result.message
    assert "no finite" not in result.message


def test_beyond_90_mpa_the_strains_keep_their_last_values():
    result = checked(section(concrete={"fck": "120 MPa"}), "materials")
    assert [value(result, name) for name in ("eps_c2", "eps_c3", "eps_cu2", "n")] == approx(
        [2.6e-3, 2.3e-3, 2.6e-3, 1.4]
    )


@pytest.mark.parametrize(("cement", "alpha", "ds1", "ds2"), [("S", -1, 3, 0.13), ("N", 0, 4, 0.12), ("R", 1, 6, 0.11)])
def test_creep_and_shrinkage_of_a_weak_young_concrete(cement, alpha, ds1, ds2):
    ages = {"age_loading": "1 day", "age_drying": "2 day", "age": "400 day"}
    ageing = ages | {"humidity": 0.5, "cement": cement, "notional_size": "150 mm"}
    result = checked(section(concrete="C20/25", ageing=ageing), "time-effects")
    t0, beta_H = max(0.5, 4**alpha), 1.5 * (1 + 0.6**18) * 150 + 250
    phi = (1 + 5 / 150 ** (1 / 3)) * 16.8 / 28**0.5 / (0.1 + t0**0.2) * (399 / (beta_H + 399)) ** 0.3
    eps_cd = 0.925 * 0.85 * (220 + 110 * ds1) * math.exp(-2.8 * ds2) * 1.55 * 0.875e-6 * 398 / (398 + 0.04 * 150**1.5)
    eps_ca = 25e-6 * (1 - math.exp(-4))
    found = [value(result, name) for name in ("creep", "eps_cd", "eps_ca", "eps_cs")]
    assert found == approx([phi, eps_cd, eps_ca, eps_cd + eps_ca])
    assert "relaxation_loss" not in result.values


def test_the_notional_size_leaves_out_the_perimeter_of_voids():
    void = [[-50, 200], [50, 200], [50, 500], [-50, 500]]
    result = checked(section(section=polygon(TEE, void), ageing={}), "time-effects")
    assert value(result, "notional_size", "mm") == approx(2 * (375_000 - 30_000) / 4000)


def test_relaxation_runs_from_loading_and_needs_no_tendons():
    ageing = {"initial_stress": "1302 MPa", "rho_1000": "4 %", "age_loading": "24 hour", "age": "1024 hour"}
    result = checked(section(strand=STRAND, ageing=ageing), "time-effects")
    assert value(result, "relaxation_loss", "MPa") == approx(1302 * 0.66 * 4 * math.exp(9.1 * 0.7) * 1e-5)


@pytest.mark.parametrize(
    ("humidity", "status"), [(0, "out-of-scope"), (0.39, "out-of-scope"), (0.4, "info"), (1, "info")]
)
def test_the_range_of_humidity(humidity, status):
    assert checked(section(ageing={"humidity": humidity}), "time-effects").status == status
