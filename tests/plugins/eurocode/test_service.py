import math

import numpy as np
import pytest
from pytest import approx

from springline_eurocode.analysis import service
from tests.plugins.eurocode.oracles import Strips, bar, tendon
from tests.plugins.eurocode.samples import PRESTRESS, TEE, checked, layers, polygon, row, section, value

ECM, FCTM = 22000 * 3.8**0.3, 0.3 * 30 ** (2 / 3)
BARS = [bar(60, 4, 25), bar(750, 3, 16)]
RECTANGLE = Strips([(400, 800)], BARS)
CRACKING = row("characteristic", M=400)
STRESSES = {"sigma_c_characteristic", "sigma_c_quasi_permanent", "sigma_s", "sigma_p"}


def strain(plane, z):
    return plane[0] + (plane[1] - plane[0]) * z / 800


def width(plane, *, face_strains, level, cover, diameter, rho, spacing=0):
    """By the formulas of 7.3.4, in mm."""
    (eps_1, eps_2), sigma_s = face_strains, 200e3 * strain(plane, level)
    k2, h_t = (0.5, 800 * eps_1 / (eps_1 - eps_2)) if eps_2 < 0 else ((eps_1 + eps_2) / 2 / max(eps_1, eps_2), 800)
    s_r = 1.3 * h_t if spacing > 5 * (cover + diameter / 2) else 3.4 * cover + 0.34 * k2 * diameter / rho
    return s_r * max(sigma_s - 0.4 * FCTM * (1 + rho * 200e3 / ECM) / rho, 0.6 * sigma_s) / 200e3


@pytest.mark.parametrize(
    ("check", "states", "fields", "lacks"),
    [
        ("stress-limits", ["ultimate", "frequent"], {}, "characteristic or quasi-permanent"),
        ("crack-width", ["characteristic", "frequent"], {}, "quasi-permanent"),
        ("crack-width", ["characteristic"], PRESTRESS, "frequent"),
    ],
)
def test_a_check_without_its_rows_is_skipped(check, states, fields, lacks):
    result = checked(section(*(row(state, M=100) for state in states), **fields), check)
    assert result.status == "skipped"
    assert lacks in result.message


@pytest.mark.parametrize(
    ("state", "fields", "names"),
    [
        ("characteristic", {}, {"sigma_c_characteristic", "sigma_s"}),
        ("characteristic", PRESTRESS | {"bars": None}, {"sigma_c_characteristic", "sigma_p"}),
        ("quasi-permanent", PRESTRESS, {"sigma_c_quasi_permanent"}),
    ],
)
def test_a_stress_is_left_out_without_its_rows_or_its_steel(state, fields, names):
    assert checked(section(row(state, M=100), **fields), "stress-limits").values.keys() & STRESSES == names


def test_a_frequent_row_cracks_the_section_for_all_the_others():
    rows = [row("characteristic", M=80)]
    whole, cracked = (checked(section(*rows, *more), "stress-limits") for more in ([], [row("frequent", M=-200)]))
    for result, is_cracked in ((whole, False), (cracked, True)):
        plane = RECTANGLE.elastic(0, 80e6, ECM, is_cracked)
        assert value(result, "cracked") == is_cracked
        assert value(result, "sigma_s", "MPa") == approx(200e3 * strain(plane, 60), rel=1e-4)
    assert value(cracked, "sigma_t", "MPa") == approx(ECM * RECTANGLE.elastic(0, -200e6, ECM, False)[1], rel=1e-4)


def test_each_stress_is_the_worse_of_first_loading_and_after_creep():
    rows = row("quasi-permanent", -200, 700), row("characteristic", 100, 800), row("characteristic", -2500, 1000)
    result = checked(section(*rows, section=polygon(TEE), creep_factor=2, **PRESTRESS), "stress-limits")
    strips = Strips([(300, 650), (1200, 150)], [*BARS, tendon(200, 8, 1100)])
    lasting, pulled, pushed = (
        {E: strips.elastic(N * 1e3, M * 1e6, E) for E in (ECM, ECM / 3)}
        for N, M in ((-200, 700), (100, 800), (-2500, 1000))
    )
    rare = [*pulled.items(), *pushed.items()]
    expected = {
        "sigma_c_quasi_permanent": min(E * min(plane) for E, plane in lasting.items()),
        "sigma_c_characteristic": min(E * min(plane) for E, plane in rare),
        "sigma_s": max(200e3 * strain(plane, 60) for _, plane in rare),
        "sigma_p": max(1100 + 195e3 * strain(plane, 200) for _, plane in rare),
    }
    assert {name: value(result, name, "MPa") for name in expected} == approx(expected, rel=1e-4)
    ratios = np.abs(list(expected.values())) / [13.5, 18, 400, 1395]
    assert result.utilisation == approx(ratios.max(), rel=1e-4)


@pytest.mark.parametrize(
    ("failing", "fields", "words"),
    [
        (row("characteristic", N=-6500), {}, "characteristic concrete"),
        (row("quasi-permanent", N=-4800), {}, "quasi-permanent concrete"),
        (row("characteristic", M=-200), {}, "bar"),
        (row("characteristic", N=1800, M=400), PRESTRESS | {"bars": layers((740, 2, 20))}, "tendon"),
    ],
)
def test_each_limit_can_fail(failing, fields, words):
    result = checked(section(row("ultimate", M=1), row("quasi-permanent", M=300), failing, **fields), "stress-limits")
    assert (result.status, value(result, "row"), value(result, "rows_failed")) == ("fail", 2, 1)
    assert words in result.governing.what


def test_stresses_of_the_other_sign_count_as_zero():
    assert value(checked(section(row("characteristic", N=-500)), "stress-limits"), "sigma_s", "MPa") == 0
    assert value(checked(section(row("characteristic", N=100)), "stress-limits"), "sigma_c_characteristic", "MPa") == 0


@pytest.mark.parametrize("check", ["stress-limits", "crack-width"])
def test_a_row_with_no_equilibrium_is_not_hidden_by_the_others(check, monkeypatch):
    solve = service.elastic_plane

    def failing(shape, E, steel, N, M, **options):
        eps, kappa = solve(shape, E, steel, N, M, **options)
        return np.where((M == 1e3) & options["cracked"], np.nan, eps), kappa

    monkeypatch.setattr(service, "elastic_plane", failing)
    result = checked(section(CRACKING, row("quasi-permanent", M=200), row("quasi-permanent", M=1, case="odd")), check)
    assert result.status == "out-of-scope"
    assert 'row 2 (case "odd")' in result.message


def test_the_top_face_of_a_tee_counts_the_true_area_of_its_concrete():
    bars = [(60, 4, 25), (720, 4, 20), (720, 6, 12), (660, 2, 16), (600, 2, 16)]
    result = checked(
        section(row("quasi-permanent", 200, -300), section=polygon(TEE), bars=layers(*bars)), "crack-width"
    )
    plane = Strips([(300, 650), (1200, 150)], [bar(*layer) for layer in bars]).elastic(200e3, -300e6, ECM)
    h_eff = 800 * plane[1] / (plane[1] - plane[0]) / 3
    assert value(result, "h_eff", "mm") == approx(h_eff, rel=1e-4)
    assert 200 < h_eff < 2.5 * 100
    squares, sizes = 4 * 400 + 6 * 144 + 4 * 256, 4 * 20 + 6 * 12 + 4 * 16
    rho = math.pi / 4 * squares / (1200 * 150 + 300 * (h_eff - 150))
    expected = width(plane, face_strains=plane[::-1], level=720, cover=70, diameter=squares / sizes, rho=rho)
    assert value(result, "w_k", "mm") == approx(expected, rel=1e-3)


def test_bars_beyond_the_effective_height_do_not_count():
    bars = [(60, 4, 25), (390, 2, 12)]
    result = checked(section(row("quasi-permanent", M=300), bars=layers(*bars)), "crack-width")
    assert value(result, "rho_eff") == approx(BARS[0][1] / 400 / value(result, "h_eff", "mm"))


def test_a_tie_cracks_at_both_faces_and_the_worse_governs():
    result = checked(section(row("frequent", N=2000), row("quasi-permanent", 500, 20), creep_factor=1), "crack-width")
    plane = RECTANGLE.elastic(500e3, 20e6, ECM / 2)
    expected = width(plane, face_strains=plane[::-1], level=750, cover=42, diameter=16, rho=BARS[1][1] / (400 * 125))
    assert value(result, "w_k", "mm") == approx(expected, rel=1e-3)
    assert (result.status, value(result, "row"), value(result, "rows_failed")) == ("fail", 1, 1)


def test_widely_spaced_bars_take_the_upper_bound_on_crack_spacing():
    result = checked(section(CRACKING, row("quasi-permanent", M=100), bars=layers((60, 1, 32))), "crack-width")
    plane = Strips([(400, 800)], [bar(60, 1, 32)]).elastic(0, 100e6, ECM)
    rho = value(result, "rho_eff")
    expected = width(plane, face_strains=plane, level=60, cover=44, diameter=32, rho=rho, spacing=400)
    assert value(result, "w_k", "mm") == approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    "rows",
    [
        [row("characteristic", M=50), row("quasi-permanent", M=40)],
        [CRACKING, row("quasi-permanent", N=-1000, M=10)],
        [CRACKING, row("quasi-permanent", M=-40)],
    ],
    ids=["uncracked", "closed", "other face"],
)
def test_with_no_open_crack_the_width_is_zero_and_its_parts_are_left_out(rows):
    result = checked(section(*rows), "crack-width")
    assert (result.status, result.utilisation, value(result, "row")) == ("pass", 0, 1)
    assert not {"sigma_s", "h_eff", "rho_eff", "s_r_max"} & result.values.keys()


@pytest.mark.parametrize(("fields", "w_max"), [({}, 0.3), (PRESTRESS, 0.2), ({"crack_limit": "0.15 mm"}, 0.15)])
def test_the_limit_on_the_width(fields, w_max):
    result = checked(section(row("frequent", M=900), row("quasi-permanent", M=200), **fields), "crack-width")
    assert value(result, "w_max", "mm") == approx(w_max)
    assert value(result, "row") == (0 if "tendons" in fields else 1)


@pytest.mark.parametrize(
    ("element", "words"),
    [
        (section(row("quasi-permanent", M=40)), "no characteristic row"),
        (section(CRACKING, row("quasi-permanent", M=900), **PRESTRESS), "needs a frequent row"),
        (section(row("frequent", M=900), bars=None, **PRESTRESS), "bottom, which has no bars"),
        (
            section(
                row("frequent", M=-200), row("quasi-permanent", M=300), row("quasi-permanent", M=-1, case="lift"),
                bars=layers((60, 4, 25)),
            ),
            'row 2 (case "lift") stretches the cracked top',
        ),
    ],
)  # fmt: skip
def test_where_the_crack_width_is_out_of_scope(element, words):
    result = checked(element, "crack-width")
    assert result.status == "out-of-scope"
    assert words in result.message


def test_a_bar_that_stands_out_of_the_concrete_counts_in_bending_but_has_no_crack_width():
    element = section(row("ultimate", M=300), row("quasi-permanent", M=300), bars=layers((20, 1, 50)))
    force = np.pi * 50**2 / 4 * 500 / 1.15
    lever = 780 - 99 / 238 * force / (17 / 21 * 400 * 17)
    bending = checked(element, "bending-axial")
    assert value(bending, "M_Rd_sagging", "N*mm") == approx(force * lever, rel=2e-4)
    assert "stands out" in bending.message
    assert checked(element, "crack-width").status == "out-of-scope"
