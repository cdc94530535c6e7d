import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from springline.units import si
from tests.support import refusal_of, result_of

P0, EA = 2e6, 195e9 * 1.5e-3


def tendon(*segments, **fields):
    return {
        "type": "mechanics.tendon",
        "strand": {"area": "150 mm**2", "fpk": "1860 MPa"},
        "count": 10,
        "jack_force": "2 MN",
        "friction": 0.2,
        "segments": [{"length": f"{length} m", "angle": f"{angle} rad"} for length, angle in segments],
        **fields,
    }


def result(element):
    return result_of(element, "mechanics.tendon-force")


def values(element):
    return {name: si(value) for name, value in result(element).values.items()}


def test_seating_on_one_curve():
    """With m = p x, the force lost is P0 (1 − exp(−p l))²/p."""
    found, p = values(tendon((60, 0.3), wobble="0.005 / m")), 0.002
    reach = -np.log(1 - np.sqrt(0.006 * EA * p / P0)) / p
    assert found["draw_in_length"].tolist() == approx([reach])
    assert found["P_locked"] == approx(P0 * np.exp([-2 * p * reach, -60 * p]))
    assert found["P_max"] == approx(P0 * np.exp(-p * reach))
    assert found["elongation"] == approx(P0 * (1 - np.exp(-60 * p)) / p / EA)
    assert found["P_mean"] == approx((found["elongation"] - 0.006) * EA / 60)


def test_without_friction_the_whole_length_loses_alike():
    found = values(tendon((10, 0.1), (20, 0), friction=0))
    assert (*found["x"], *found["draw_in_length"]) == approx((0, 10, 30, 30))
    assert (found["P_min"], found["P_max"]) == approx((P0 - 0.006 * EA / 30,) * 2)


def test_without_draw_in_nothing_is_lost_and_two_ends_are_in_scope():
    element = tendon((5, 0.1), (5, 0.1), draw_in="0 mm", stressed="both")
    found = values(element)
    assert (result(element).status, found["draw_in_length"].tolist()) == ("pass", [0, 0])
    assert found["P_locked"] == approx(P0 * np.exp([0, -0.02, 0]))
    assert found["P_jacked"] == approx(found["P_locked"])


def random_segments(seed):
    rng = np.random.default_rng(seed)
    count = rng.integers(1, 6)
    return np.column_stack([rng.uniform(5, 40, count), rng.uniform(0, 0.4, count) * (rng.random(count) < 0.7)])


@given(st.integers(0, 10**6))
def test_right_is_the_mirror_image_of_left(seed):
    segments = random_segments(seed)
    left, right = values(tendon(*segments)), values(tendon(*segments[::-1], stressed="right"))
    for name in ("P_jacked", "P_locked", "draw_in_length", "elongation", "P_max", "P_mean"):
        assert np.flip(right[name]) == approx(left[name])


@given(st.integers(0, 10**6))
def test_two_ends_against_fine_steps(seed):
    segments = random_segments(seed)
    ends, theta = np.vstack([[0, 0], segments.cumsum(0)]).T
    x = np.union1d(np.linspace(0, ends[-1], 4001), ends)
    m, weights = 0.2 * (np.interp(x, ends, theta) + 0.004 * x), np.convolve(np.diff(x), [0.5, 0.5])

    def seated(P, shape):
        low, high = 0, 2 * P0
        for _ in range(40):
            C = (low + high) / 2
            low, high = (C, high) if weights @ np.maximum(P - C * shape, 0) > 0.006 * EA else (low, C)
        return np.minimum(P, C * shape)

    first = seated(P0 * np.exp(-m), np.exp(m))
    second = np.maximum(first, P0 * np.exp(m - m[-1]))
    locked = seated(second, np.exp(m[-1] - m))
    found = values(tendon(*segments, wobble="0.004 rad/m", stressed="both"))
    assert found["P_locked"] == approx(np.interp(ends, x, locked), rel=1e-5)
    assert (found["P_max"], found["P_min"]) == approx((locked.max(), locked.min()), rel=1e-3)
    assert found["elongation"] == approx(weights @ (P0 * np.exp(-m) + second - first) / EA, rel=1e-5)


def test_the_jacking_curves_meet_in_the_middle_of_a_straight_stretch():
    found = values(tendon((10, 0.1), (10, 0.2), (30, 0), (40, 0.3), stressed="both"))
    assert found["meeting_length"] == approx([35, 55])


@pytest.mark.parametrize("segments", [[(10, 0.3), (80, 0.02)], [(80, 0.02), (10, 0.3)]])
def test_either_seating_may_pass_the_meeting_point(segments):
    found = result(tendon(*segments, stressed="both", jack_force="3 MN"))
    assert (found.status, "from one end" in found.message) == ("out-of-scope", True)


@pytest.mark.parametrize(
    ("limit", "strength"), [("jack_fpk", 1), ("jack_fp01k", 0.88), ("locked_fpk", 1), ("locked_fp01k", 0.88)]
)
def test_each_limit_can_govern(limit, strength):
    found = result(tendon((30, 0), draw_in="0 mm", limits={limit: 0.6}))
    assert (found.status, found.utilisation) == ("fail", approx(P0 / 1.5e-3 / (0.6 * strength * 1860e6)))
    assert ("jack" in found.governing.what) == ("jack" in limit)


@pytest.mark.parametrize(
    ("element", "words"),
    [
        (tendon(), "segments: the list is empty"),
        (tendon((0, 0)), "segments.0.length"),
        (tendon((10, -0.1)), "segments.0.angle"),
        (tendon((10, 0), stations=["11 m"]), "stations.0: x = 11 m is off the tendon"),
        (tendon((0.8, 0)), "draw_in: the draw-in leaves no force"),
        (tendon((10, 900)), "segments: friction leaves no force"),
        (tendon((10, 0), count=0), "count"),
        (tendon((10, 0), friction=19), "friction: 19 is not plausible"),
        (tendon((10, 0), limits={"jack_fpk": 80}), "limits.jack_fpk"),
        (tendon((10, 0), limits={"locked_fp01k": 0}), "limits.locked_fp01k"),
    ],
)
def test_refusals(element, words):
    assert words in refusal_of(element)
