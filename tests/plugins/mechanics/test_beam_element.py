import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from springline.units import si
from tests.support import refusal_of, result_of

EI = 1e9
CANTILEVER = {"spans": [], "overhang_right": "4 m", "supports": [{"index": 0, "fixed": True}]}
HEAT = {"difference": "20 K", "depth": "1 m", "alpha_T": "1e-5 / K"}


def metres(*x):
    return [f"{float(entry)!r} m" for entry in x]


def point(x, force=1000):
    return {"x": metres(x)[0], "force": f"{float(force)!r} N"}


def beam(*spans, **fields):
    return {"type": "mechanics.beam", "spans": metres(*spans), "EI": "1000 MN*m**2", **fields}


def values(element, check="beam-forces"):
    return {name: si(value) for name, value in result_of(element, f"mechanics.{check}").values.items()}


def picked(found, names):
    return [found[name] for name in names.split()]


@pytest.mark.parametrize("check", ["beam-forces", "influence-line", "envelope"])
def test_each_check_is_skipped_without_its_input(check):
    result = result_of(beam(10, supports=[{"index": 0, "spring": "1 MN/m"}]), f"mechanics.{check}")
    assert (result.status, result.message[:5]) == ("skipped", "needs")


def test_a_triangular_load_has_its_peaks_between_the_stations():
    found = values(beam(9, loads=[{"q": "0 N/m", "q_end": "600 N/m"}], stations=metres(9, 0)))
    assert (*found["R"], *found["V"]) == approx((900, 1800, -1800, 900))
    assert picked(found, "M_max x_M_max M_min x_M_min") == approx([600 * 81 / (9 * 3**0.5), 9 / 3**0.5, 0, 0])
    assert found["deflection_max"] == approx(0.00652218 * 600 * 9**4 / EI, rel=1e-5)


def test_a_cantilever():
    found = values(beam(**CANTILEVER, loads=[point(4)]))
    assert (found["R"].tolist(), found["M_support"].tolist()) == (approx([1000]), approx([-4000]))
    assert found["x"] == approx(np.linspace(0, 4, 11))
    assert picked(found, "deflection_max V_min") == approx([1000 * 64 / (3 * EI), 1000])


def test_a_hinge_passes_shear_but_no_moment():
    found = values(beam(10, 10, hinges=metres(12), loads=[point(16)], stations=metres(12)))
    assert (*found["M"], *found["V"], *found["R"]) == approx((0, 500, -100, 600, 500))
    assert result_of(beam(10, 10, loads=[point(16)]), "mechanics.beam-forces").message == "uplift at support 0"


def test_a_station_reports_the_cut_to_its_right_in_any_unit():
    fixed = {"supports": [{"index": 1, "fixed": True}], "spans": ["33.3 ft", "33.3 ft", "0.1 ft"]}
    found = values(beam(**fixed, loads=[{"q": "1 N/m", "end": "399.6 inch"}], stations=["399.6 inch", "66.7 ft"]))
    assert (*found["M"], *found["V"], found["M_support"][1]) == (0, 0, 0, 0, 0)
    assert picked(found, "M_min x_M_min") == approx([-((33.3 * 0.3048) ** 2) / 8, 33.3 * 0.3048])


def test_the_leftmost_of_equal_extremes_gives_the_position():
    assert values(beam(9, loads=[point(6), point(3)]))["x_M_max"] == approx(3)
    assert values(beam(20, 20, loads=[{"q": "1 N/m"}]))["x_M_max"] == approx(7.5)


def test_a_determinate_beam_moves_without_force():
    free = beam(7.3, overhang_left="1.1 m", temperature=HEAT, supports=[{"index": 1, "settlement": "3 mm"}])
    found = values(free)
    assert not np.any([*found["R"], *found["M"], found["x_M_max"]])
    assert result_of(free, "mechanics.beam-forces").message == ""
    assert values(beam(10, temperature=HEAT))["deflection_min"] == approx(-2e-4 * 100 / 8)


def test_the_settlement_of_a_very_stiff_beam_does_not_hide_its_loads():
    stiff = beam(10, EI="1e22 N*m**2", loads=[point(4)], supports=[{"index": 1, "settlement": "10 mm"}])
    assert values(stiff)["R"] == approx([600, 400])


def test_a_settlement_moves_the_foot_of_a_spring():
    found = values(beam(10, 10, supports=[{"index": 1, "spring": "2 MN/m", "settlement": "10 mm"}]))
    force = 0.01 / (1 / 2e6 + 20**3 / (48 * EI))
    assert found["R"] == approx([force / 2, -force, force / 2])


@pytest.mark.parametrize(("share", "status"), [(0.999, "info"), (1.001, "out-of-scope"), (-1.001, "out-of-scope")])
def test_large_deflections(share, status):
    tip = point(4, share * 0.2 * 3 * EI / 64)
    assert result_of(beam(**CANTILEVER, loads=[tip]), "mechanics.beam-forces").status == status


def test_the_influence_line_of_shear_jumps_at_the_cut():
    found = values(beam(10, influence={"effect": "V", "x": "4 m"}, stations=metres(4, 5)), "influence-line")
    assert found["ordinate"] == approx([-0.4, 0.5])
    names = "ordinate_max x_max ordinate_min x_min area_positive area_negative"
    assert picked(found, names) == approx([0.6, 4, -0.4, 4, 1.8, -0.8])


@pytest.mark.parametrize(
    ("effect", "x", "peak", "area", "unit"),
    [("R", 10, 1.2, 7.2, ""), ("M", 5, 2.5, 12.5, "m"), ("deflection", 5, 1e3 / 48 / EI, 5e4 / 384 / EI, "m/N")],
)
def test_influence_lines(effect, x, peak, area, unit):
    element = beam(10, overhang_right="2 m", influence={"effect": effect, "x": f"{x} m"})
    found = result_of(element, "mechanics.influence-line").values
    assert found["ordinate_max"].m_as(unit) == approx(peak)
    assert found["area_positive"].m_as(f"m*{unit or 1}") == approx(area)


def test_a_train_runs_both_ways_and_takes_the_full_ordinate_at_a_jump():
    moving = {"axles": ["1 N", "3 N"], "spacings": ["2 m"], "udl": "1 N/m"}
    found = values(beam(10, moving=moving, stations=metres(0, 5, 10), loads=[point(5)]), "envelope")
    assert found["V_max"] == approx([3.8 + 5, 1.8 + 1.25, 0])
    assert found["V_min"] == approx(-found["V_max"][::-1])
    assert (*found["M_max"], *found["M_min"], *found["R_max"]) == approx((0, 9 + 12.5, 0, 0, 0, 0, 8.8, 8.8))


def test_axles_that_stand_on_both_tips_at_once_both_count():
    moving = {"axles": ["1 N", "1 N"], "spacings": ["14 m"]}
    element = beam(10, overhang_left="2 m", overhang_right="2 m", moving=moving, stations=metres(7))
    assert values(element, "envelope")["M_min"] == approx([-2])
    assert values(element | {"moving": moving | {"spacings": ["14.001 m"]}}, "envelope")["M_min"] == approx([-1])


def test_an_axle_at_the_cut_stands_left_of_it_while_another_is_on_the_tip():
    element = beam(**CANTILEVER, moving={"axles": ["1 N", "1 N"], "spacings": ["3 m"]}, stations=metres(1, 0.999))
    assert values(element, "envelope")["V_max"] == approx([1, 2])


def random_beam(seed, mirrored=False):
    """With its length, and a generator for more."""
    rng = np.random.default_rng(seed)
    lengths = rng.uniform(3, 30, rng.integers(3, 9))
    L, stretch, sprung = lengths.sum(), np.sort(rng.uniform(0, lengths.sum(), 2)), rng.integers(len(lengths) - 1)
    if mirrored:
        lengths, stretch, sprung = lengths[::-1], L - stretch[::-1], len(lengths) - 2 - sprung
    (left, right), (start, end) = metres(*lengths[[0, -1]]), metres(*stretch)
    fields = {"segments": [{"start": start, "end": end, "EI": "4000 MN*m**2"}]}
    fields["supports"] = [{"index": int(sprung), "spring": "20 MN/m"}]
    return beam(*lengths[1:-1], overhang_left=left, overhang_right=right, **fields), L, rng


seeds = given(st.integers(0, 10**6))


@seeds
def test_reactions_balance_the_loads(seed):
    element, L, rng = random_beam(seed)
    a, b, c = np.sort(rng.uniform(0, L, 3))
    line = {"q": "0 N/m", "q_end": "100 N/m", "start": metres(a)[0], "end": metres(c)[0]}
    found = values(element | {"loads": [point(b), line], "temperature": HEAT})
    assert found["R"].sum() == approx(1000 + 50 * (c - a))
    assert found["R"] @ found["x_support"] == approx(1000 * b + 50 * (c - a) * (a + 2 * c) / 3)


@seeds
def test_deflections_are_reciprocal(seed):
    element, L, rng = random_beam(seed)
    a, b = rng.uniform(0, L, 2)
    there, back = (values(element | {"loads": [point(p)], "stations": metres(q)}) for p, q in ((a, b), (b, a)))
    assert there["deflection"] == approx(back["deflection"], abs=1e-14)


@seeds
def test_a_mirrored_beam_has_mirrored_envelopes(seed):
    (element, L, rng), (mirror, _, _) = random_beam(seed), random_beam(seed, mirrored=True)
    x, moving = rng.uniform(0, L, 4), {"axles": ["1 MN", "3 MN", "2 MN"], "spacings": ["2 m", "7 m"], "udl": "9 kN/m"}
    one, other = (
        values(e | {"moving": moving, "stations": metres(*at)}, "envelope") for e, at in ((element, x), (mirror, L - x))
    )
    for name in ("M_max", "M_min", "deflection_max", "deflection_min"):
        assert one[name] == approx(other[name])
    assert one["V_max"] == approx(-other["V_min"])
    assert one["R_min"] == approx(other["R_min"][::-1])


@seeds
def test_results_do_not_depend_on_the_station_list(seed):
    element, L, rng = random_beam(seed)
    element |= {"loads": [point(L / 3), {"q": "70 N/m"}], "moving": {"axles": ["1 kN"], "udl": "50 N/m"}}
    for check, names in (("beam-forces", "M V deflection"), ("envelope", "M_max V_min")):
        every = values(element, check)
        some = rng.choice(len(every["x"]), 5)
        few = values(element | {"stations": metres(*every["x"][some])}, check)
        assert np.array(picked(few, names)) == approx(np.array(picked(every, names))[:, some])
        assert few.get("x_M_min") == every.get("x_M_min")


def test_diagrams_show_the_peaks_and_both_sides_of_a_jump():
    element = beam(10, 10, loads=[point(3.21)], moving={"axles": ["1 N"]}, stations=metres(1))
    result = result_of(element, "mechanics.beam-forces")
    moment, shear, _ = (figure.series[0] for figure in result.figures)
    assert moment.y.max() == approx(si(result.values["M_max"]))
    assert np.ptp(shear.y[np.isclose(shear.x, 3.21)]) == approx(1000)
    _, smallest, *_ = result_of(element, "mechanics.envelope").figures[1].series
    assert smallest.y[np.isclose(smallest.x, 10)] == approx([-1, 0])


def stretch(start, end):
    return {"start": f"{start} m", "end": f"{end} m", "EI": "1 MN*m**2"}


@pytest.mark.parametrize(
    ("element", "words"),
    [
        (beam(), "spans: the beam has no length"),
        (beam(10, 0), "spans.1"),
        (beam(10, 1e-6), "spans.1: is so short"),
        (beam(10, overhang_left="-1 m"), "overhang_left"),
        (beam(10, stations=[]), "stations: the list is empty"),
        (beam(10, stations=metres(0, 10.00001)), "stations.1: x = 10.00001 m is off the beam"),
        (beam(10, loads=[point(-1)]), "loads.0.x: x = -1 m is off the beam"),
        (beam(10, loads=[{"q": "1 N/m", "end": "11 m"}]), "loads.0.end: x = 11 m is off"),
        (beam(10, loads=[{"q": "1 N/m", "start": "10 m"}]), "loads.0.end: must be beyond start"),
        (beam(10, loads=[point(1) | {"q": "1 N/m"}]), "loads.0: the fields are of different kinds"),
        (beam(10, segments=[stretch(-1, 2)]), "segments.0.start"),
        (beam(10, segments=[stretch(3, 2)]), "segments.0.end: must be beyond start"),
        (beam(10, segments=[stretch(4, 5), stretch(1, 9)]), "segments.0: overlaps segment 1"),
        (beam(10, supports=[{"index": 2}]), "supports.0.index: there is no support 2"),
        (beam(10, supports=[{"index": 1}, {"index": 1}]), "supports.1.index: is repeated"),
        (beam(10, 10, 10, hinges=["12 m", "12000 mm"]), "hinges.1: is repeated"),
        (beam(10, 10, hinges=metres(20)), "hinges.0: must be strictly inside"),
        (beam(10, 10, hinges=metres(10), supports=[{"index": 1, "fixed": True}]), "on the fixed support 1"),
        (beam(10, hinges=metres(4)), "hinges: the beam is a mechanism: the point at x = 4 m can move"),
        (beam(overhang_right="3 m"), "supports: the beam is a mechanism: the point at x = 3 m"),
        (beam(10, influence={"effect": "M", "x": "11 m"}), "influence.x: x = 11 m is off"),
        (beam(10, influence={"effect": "R", "x": "9 m"}), "influence.x: there is no support here"),
        (beam(10, moving={"axles": ["1 N", "1 N"]}), "moving.spacings: found 0 for 2 axles. Give 1"),
        (beam(10, moving={"udl": "1 N/m", "spacings": ["1 m"]}), "moving.spacings"),
        (beam(10, moving={}), "there is no moving load"),
        (beam(10, moving={"axles": ["-1 N"]}), "moving.axles.0"),
        (beam(10, temperature=HEAT | {"depth": "0 m"}), "temperature.depth"),
        (beam(*[10] * 10_000), "spans: this makes 100,001 stations"),
        (beam(*[10] * 100, moving={"axles": ["1 N"] * 999, "spacings": ["1 m"] * 998}), "too many placings"),
    ],
)
def test_refusals(element, words):
    assert words in refusal_of(element)
