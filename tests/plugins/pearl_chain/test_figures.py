import numpy as np
import pytest
from pytest import approx

from tests.plugins.pearl_chain.samples import THROAT, VEHICLE, all_checked, ribbed, values


@pytest.fixture(scope="module")
def results():
    case = {"name": "test", "points": [{"x": "3 m", "force": "100 kN"}], "collapse": True}
    return all_checked(ribbed(traffic=VEHICLE, hinge=THROAT, lifting={"position": "2.5 m"}, load_cases=[case]))


def drawn(result, title):
    """The series of the first figure with these words in its title, by label."""
    figure = next(figure for figure in result.figures if title in figure.title)
    return {series.label: series for series in figure.series}


def test_the_drawings_show_their_parts(results):
    assert {"segments", "tendon", "fill", "slings"} <= drawn(results["geometry"], "Elevation").keys()
    assert {"strands", "bars", "tendon"} <= drawn(results["section"], "Arch 1").keys()
    assert abs(drawn(results["section"], "Arch 1")["bars"].x[:, None] - [-0.5, 0, 0.5]).min() > 0.274 / 2
    for check in ("bending", "thrust-line"):
        assert {"G", "governing state", "kern of the solid section"} <= drawn(results[check], "Thrust lines").keys()
    mode = drawn(results["buckling"], "Buckling mode")
    assert abs(mode["mode"].y - mode["axis"].y).max() == approx(12 / 30)
    assert np.isfinite(drawn(results["collapse"], "collapse")["thrust line"].y).all()


def test_the_bending_figures_reach_the_reported_values(results):
    result, got = results["bending"], values(results["bending"])
    assert np.nanmax([line.y for line in drawn(result, "Utilisation").values()]) == approx(result.utilisation)
    assert drawn(result, "Ultimate moments")["largest first-order M"].y.max() == approx(got["M_max"])
    assert abs(drawn(result, "Moment at the governing")["M_Ed"].y - got["M_Ed"]).min() < 1e-3
    assert abs(drawn(result, "Thrust at the governing")["thrust"].y - got["thrust"]).min() < 1e-3
    assert drawn(result, "resistance: joint")["all ultimate states, thinned"].y.max() >= got["M_Ed"] - 1e-3


def test_concrete_hinges_lie_between_pins_and_fixed_ends(results):
    moments = drawn(results["analysis"], "Moments: test")
    assert moments["fixed"].y[0] < moments["concrete hinges"].y[0] < moments["pinned"].y[0] == approx(0, abs=1e-3)
    deflections = drawn(results["analysis"], "Deflections: test")
    assert deflections["fixed"].y.max() < deflections["concrete hinges"].y.max() < deflections["pinned"].y.max()


def test_the_lift_and_the_hinge_are_drawn(results):
    assert drawn(results["lifting"], "lift")["arch 1"].y.min() == approx(values(results["lifting"])["M_min"][0])
    (curve,) = results["hinge"].figures
    assert [limit.label for limit in curve.limits] == ["m = 1/6", "m = 1/3", "M_u"]
