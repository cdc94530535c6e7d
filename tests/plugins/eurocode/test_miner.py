import numpy as np
import pytest
from pytest import approx

from tests.plugins.eurocode.samples import checked, detail, value

KNEE = 80 * 0.4 ** (1 / 3)


def history(*stresses, **fields):
    return checked(detail(history={"unit": "MPa", "values": list(stresses)}, **fields), "miner")


@pytest.mark.parametrize(
    ("curve", "category", "factored", "endurance"),
    [
        ("steel", 80, 160, 2e6 / 8),
        ("steel", 80, KNEE, 5e6),
        ("steel", 80, KNEE / 1.5, 5e6 * 1.5**5),
        ("steel", 80, KNEE * 0.05**0.2, 1e8),
        ("steel", 80, KNEE * 0.549, np.inf),
        ("shear", 100, 50, 2e6 * 32),
        ("shear", 100, 45.7, np.inf),
        ("stud", None, 9, 2e14),
        ("rebar", None, 325, 1e6 / 32),
        ("rebar", 100, 10, 1e15),
    ],
)
def test_the_endurance_on_each_branch_of_each_curve(curve, category, factored, endurance):
    factors = {"gamma_Ff": 1.1, "gamma_Mf": 1.3, "gamma_Mf_s": 1.25, "gamma_s": 1.2}
    stress = factored / 1.1 / {"stud": 1.25, "rebar": 1.2}.get(curve, 1.3)
    element = detail((stress, 1e5), curve=curve, category=category and f"{category} MPa", repeats=3)
    result = checked(element, "miner", **factors)
    assert result.utilisation == value(result, "damage") == approx(3e5 / endurance, rel=1e-9, abs=0)
    assert result.status == ("fail" if endurance < 3e5 else "pass")


def test_blocks_are_listed_falling_and_equal_ones_are_not_merged():
    result = checked(detail((20, 1), (60, 2), (0, 5), (20, 3), (40, 0), repeats=10), "miner")
    assert value(result, "ranges", "MPa") == approx([60, 40, 20, 20, 0])
    assert value(result, "cycles") == approx([20, 0, 10, 30, 50])


@pytest.mark.parametrize("turn", range(0, 12, 3))
def test_a_history_closes_wherever_it_starts(turn):
    result = history(*np.roll([-20, 10, 10, -30, 0, 50, -10, 30, -40, 40, -20, -20], turn).tolist(), repeats=7)
    assert value(result, "ranges", "MPa") == approx([90, 70, 40, 30])
    assert value(result, "cycles") == approx([7] * 4)


@pytest.mark.parametrize("stresses", [[50], [0, 0], [50, 50, 50]])
def test_a_constant_history_does_no_damage(stresses):
    result = history(*stresses)
    assert (result.status, result.utilisation) == ("pass", 0)
    assert value(result, "ranges", "MPa").shape == value(result, "cycles").shape == (0,)


def test_the_figures_of_a_long_history_keep_its_extremes_and_all_its_damage():
    stresses = np.random.default_rng(0).normal(0, 30, 9000)
    result = history(*stresses.tolist())
    line, _, parts = (figure.series[0] for figure in result.figures)
    assert len(line.y) <= 4000
    assert (min(line.y), max(line.y)) == approx((1e6 * stresses.min(), 1e6 * stresses.max()))
    assert sum(parts.y) == approx(result.utilisation)
