"""Sections and strips, against a separate calculation by fibres and against the page's formulas in plain numbers."""

import math

import numpy as np
import pytest
from pytest import approx

from tests.plugins.launching.girders import DECK, SECTION, UHPFRC, value, varied
from tests.support import result_of

CHECK = "launching.section-capacity"
FPD = 0.88 * 1860e6 / 1.15
TEE = {
    "shape": "polygon",
    "unit": "m",
    "outline": [[-0.05, 0], [0.05, 0], [0.05, 0.24], [0.5, 0.24], [0.5, 0.3], [-0.5, 0.3], [-0.5, 0.24], [-0.05, 0.24]],
}


def law_points(law, h):
    """Strains, stresses and ε_cu."""
    if law == "concrete":
        return [-0.00175, 0], [-25.5e6, 0], 0.0035
    if law == "vsl":
        end = 0.013 / (1.2 * h)
        return [-127.5e6 / 50e9, 1e-4, min(0.16 * end, 0.004), end], [-127.5e6, 5e6, 5e6, 0], 0.004
    f_td, l_c = 6.4e6 / 1.3, 2 * h / 3
    end = 0.013 / (4 * l_c)
    strains = [-0.0017, f_td / 50e9, min(0.0003 / l_c + f_td / 50e9, end), end]
    return strains, [-85e6, f_td, f_td, 0], (1 + 14 * 6.4 / 150) * 0.0017


def by_fibres(law, h, width=lambda depth: 1 + 0 * depth, steel=(), N=0.0):
    """The peak moment. Depths are from the compressed face, and `steel` has a depth and a force for each strain."""
    strains, stresses, eps_cu = law_points(law, h)
    depth = (np.arange(300) + 0.5) * h / 300
    area = width(depth) * h / 300
    centroid, curvature = area @ depth / area.sum(), np.geomspace(2e-3, 3, 400)

    def forces(face):
        stress = np.interp(face[:, None] + curvature[:, None] * depth, strains, stresses)
        bars = [(force(face + curvature * d), d - centroid) for d, force in steel]
        return stress @ area + sum(F for F, _ in bars), stress @ (area * (depth - centroid)) + sum(
            F * e for F, e in bars
        )

    low, high = np.full(400, -2 * eps_cu), np.zeros(400)
    for _ in range(22):
        middle = (low + high) / 2
        pulls = forces(middle)[0] > N
        low, high = np.where(pulls, low, middle), np.where(pulls, middle, high)
    within = (low >= -eps_cu) & (bool(steel) | (law == "concrete") | (low + curvature * h <= strains[-1]))
    moment, last = forces(low)[1], np.argmin(within) - 1
    at_limit = np.interp(eps_cu, -low[last : last + 2], moment[last : last + 2]) if low[last + 1] < -eps_cu else 0
    return max(moment[: last + 1].max(), at_limit)


def bar(area):
    return lambda strain: area * np.clip(200e9 * strain, -500e6 / 1.15, 500e6 / 1.15)


def bonded(area, stress):
    return lambda strain: area * np.clip(stress + 195e9 * strain, 0, FPD)


def tendon(depth, **more):
    return {"area": "600 mm**2", "depth": f"{depth} mm", "stress": "1000 MPa", **more}


BARS = [{"area": "500 mm**2", "depth": "260 mm"}]
STEELS = {
    "plain": ({}, {}),
    "compressed": ({"axial_force": "-3 MN"}, {"N": -3e6}),
    "bars": ({"bars": BARS}, {"steel": [(0.26, bar(5e-4))]}),
    "stretched": ({"bars": BARS, "axial_force": "100 kN"}, {"steel": [(0.26, bar(5e-4))], "N": 1e5}),
    "bonded": ({"tendons": [tendon(250)]}, {"steel": [(0.25, bonded(6e-4, 1e9))]}),
    "unbonded": (
        {"tendons": [tendon(250, bonded=False), tendon(150, bonded=False)]},
        {"steel": [(0.25, lambda _: 660e3), (0.15, lambda _: 600e3)]},
    ),
    "tee": (
        {"section": TEE, "bars": BARS},
        {"steel": [(0.26, bar(5e-4))], "width": lambda depth: np.where(depth < 0.06, 1, 0.1)},
    ),
    "tee in hogging": (
        {"section": TEE, "tendons": [tendon(40)], "moment": "-1 kN*m"},
        {"steel": [(0.26, bonded(6e-4, 1e9))], "width": lambda depth: np.where(depth > 0.24, 1, 0.1)},
    ),
}


@pytest.mark.parametrize(
    ("law", "steel"),
    [(law, steel) for law in ("afgc", "vsl", "concrete") for steel in STEELS if (law, steel) != ("concrete", "plain")],
)
def test_the_peak_is_found_within_two_per_mille(law, steel):
    changes, model = STEELS[steel]
    material = {"uhpfrc": None, "concrete": "C45/55"} if law == "concrete" else {"uhpfrc__law": law}
    result = result_of(varied(SECTION, **changes, **material), CHECK)
    assert value(result, "M_Rd") == approx(by_fibres(law, 0.3, **model), rel=2e-3)
    assert value(result, "M_Rd") == value(result, "moment_curve").max()
    assert (np.diff(value(result, "curvature")) > 0).all()


def test_cracking_moment_and_verdict():
    element = varied(SECTION, tendons=[tendon(250)], axial_force="150 kN")
    assert result_of(element, CHECK).status == "info"
    assert value(result_of(element, CHECK), "M_crack") == approx((8e6 + 450e3 / 0.3) * 0.015 + 60e3)
    hogging = result_of(varied(element, moment="-400 kN*m"), CHECK)
    assert value(hogging, "M_crack") == approx((8e6 + 450e3 / 0.3) * 0.015 - 60e3)
    assert (hogging.status, hogging.utilisation) == ("fail", approx(400e3 / value(hogging, "M_Rd")))


@pytest.mark.parametrize(
    "changes",
    [
        {"axial_force": "-26 MN"},
        {"axial_force": "1.5 MN"},
        {"uhpfrc": None, "concrete": "C45/55", "moment": "1 kN*m"},
    ],
)
def test_no_resistance_fails_with_no_utilisation(changes):
    result = result_of(varied(SECTION, **changes), CHECK)
    assert (result.status, result.utilisation) == ("fail", None)


@pytest.mark.parametrize(("moment", "status"), [(21, "fail"), (22, "pass")])
def test_a_tie_with_bars_on_one_side_needs_a_moment(moment, status):
    """At the least moment the soffit crushes, and the bars, 40 mm above it, have yielded."""
    tie = varied(SECTION, uhpfrc=None, concrete="C45/55", bars=[{"area": "1500 mm**2", "depth": "260 mm"}])
    result = result_of(varied(tie, axial_force="300 kN", moment=f"{moment} kN*m"), CHECK)
    bars = 1500e-6 * 500e6 / 1.15
    x = (bars - 300e3) / (0.75 * 25.5e6)
    least = bars * 0.11 - (bars - 300e3) * (0.15 - 7 / 18 * x)
    assert value(result, "M_least") == approx(least, rel=2e-3)
    assert (result.status, result.utilisation) == (status, approx(moment * 1e3 / value(result, "M_Rd")))


def test_an_edge_load_beyond_the_cantilever():
    element = varied(DECK, edge_loads=[{"load": "1 kN/m", "distance": "4 m"}])
    for check in ("launching.deck-actions", "launching.deck-resistance"):
        assert result_of(element, check).status == "out-of-scope"


def test_fibres_too_short_for_the_depth():
    result = result_of(varied(SECTION, section__height="6 m", uhpfrc__fibre_length="1 mm"), CHECK)
    assert result.status == "out-of-scope"
    assert "M_crack" in result.values


def test_traffic_fits_on_their_other_branches():
    long = result_of(varied(DECK, box__width="15.8 m", box__web_spacing="7 m"), "launching.deck-actions")
    assert value(long, "M_tandem")[[0, 2]] == approx([-96e3 * (2.4**0.36 + 0.4**0.36), -43.5e3])
    assert value(long, "V_tandem")[0] == approx(71e3 + 106e3 * 0.41**0.4)
    short = result_of(varied(DECK, box__width="14 m", box__web_spacing="9 m"), "launching.deck-actions")
    assert value(short, "V_tandem")[:4] == approx([106e3 * 0.51**0.4, 169e3, 50e3, 0])
    assert value(short, "M_udl") == approx([-10.35e3 * 1.09**2 / 2, -49.5e3, 1e3, 25.5e3, 0])
    assert (long.status, short.status) == ("info", "info")
    assert "Dutch" in long.message


@pytest.mark.parametrize("changes", [{"box__width": "11.5 m"}, {"box__web_spacing": "10.1 m"}, {"box__width": "8 m"}])
def test_beyond_the_fits(changes):
    for check in ("launching.deck-actions", "launching.deck-resistance"):
        assert result_of(varied(DECK, **changes), check).status == "out-of-scope"


def test_web_and_floor_forces():
    result = result_of(varied(DECK, edge_loads=[{"load": "40 kN/m", "distance": "0 m"}]), "launching.deck-actions")
    M, V, M_G, V_G = (value(result, name) for name in ("M_frequent", "V_frequent", "M_permanent", "V_permanent"))
    assert value(result, "M_frequent_web") == approx(M_G[1] - M[0])
    assert value(result, "N_frequent_web") == approx(V[0] + V_G[1])
    assert value(result, "N_frequent_floor") == approx(max(M_G[0] - M[1], 0) / 3.025)
    m_f = value(result, "m_distortion_floor")
    assert M[4] == approx(-(26e3 * 0.15 + 3e3) * 7.65**2 / 12 - 0.8 * m_f)
    assert value(result, "m_distortion_deck") == approx(m_f * ((0.2 + 0.2 * 1.1 / 7.3) / 0.15) ** 3)


def test_a_uhpfrc_strip():
    result = result_of(DECK, "launching.deck-resistance")
    assert value(result, "V_Rd") == approx(0.9 * np.array([0.26, 0.36, 0.1, 0.16, 0.11]) * 6.4e6 / 1.3)
    assert value(result, "V_Rd_punching") == approx(0.8 * 6.4e6 / 1.3 * (1.6 + math.pi * 0.2) * 0.2)
    assert value(result, "M_crack_web") == approx((value(result, "N_frequent_web") / 0.35 + 8e6) * 0.35**2 / 6)
    assert value(result, "M_Rd_web") == approx(by_fibres("afgc", 0.35, N=-value(result, "N_Ed_web")), rel=2e-3)
    assert result_of(varied(DECK, uhpfrc=UHPFRC | {"fck": "260 MPa"}), result.check).status == "out-of-scope"


def test_a_concrete_strip_with_web_bars():
    result = result_of(
        varied(DECK, uhpfrc=None, concrete="C45/55", web_bars="3000 mm**2/m"), "launching.deck-resistance"
    )
    v_min, sigma_cp = 0.035e6 * 2**1.5 * 45**0.5, 750e-6 * 0.75 * 0.85 * 0.88 * 1860e6 / 0.2
    assert value(result, "V_Rd")[3] == approx((v_min + 0.15 * sigma_cp) * 0.16)
    assert value(result, "V_Rd_punching") == approx(v_min * (1.6 + 4 * math.pi * 0.16) * 0.16)
    web = by_fibres("concrete", 0.35, steel=[(0.31, bar(3e-3))], N=-value(result, "N_Ed_web"))
    assert value(result, "M_Rd_web") == approx(web, rel=2e-3)
    assert "M_crack_web" not in result.values
    assert result.status == "fail"


def test_a_floor_that_cannot_hold_its_tension():
    element = varied(DECK, uhpfrc=None, concrete="C45/55", floor_strands="0 mm**2/m")
    result = result_of(element, "launching.deck-resistance")
    assert (result.status, result.utilisation) == ("fail", None)
    assert "at F" in result.message


def test_cost():
    alternative = {
        "name": "box", "area": "5 m**2", "deck_width": "10 m", "manufacture": "20 1/m**3", "mould_length": "25 m",
        "launches": 4, "mix": [{"name": "all", "quantity": "2000 kg/m**3", "price": "0.05 1/kg"}],
    }  # fmt: skip
    dearer = alternative | {
        "strand_content": "50 kg/m**3",
        "nose_mass": "10 t",
        "temporary_works": 1e4,
        "price_index": 2,
    }
    element = {
        "type": "launching.estimate", "length": "100 m", "strand_price": "2 1/kg", "nose_price": "3 1/kg",
        "mould_price": "1000 1/m", "launch_price": 4000, "alternatives": [dearer, alternative],
    }  # fmt: skip
    result = result_of(element, "launching.cost")
    assert value(result, "total") == approx([201_000, 101_000])
    assert value(result, "ratio_per_area") == approx([201 / 101, 1])
    assert (value(result, "mould_cost")[0], value(result, "launch_cost")[0]) == approx((50, 32))
    assert (result.status, value(result, "mould_optimum")) == ("info", approx(20))
