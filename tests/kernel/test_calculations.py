import math
import pickle
import sys
import types

import numpy as np
import pytest
from pytest import approx

import springline as sl
from springline._writers.terminal import explained
from springline.maths import sqrt
from springline.units import MPa, kN, m, mm
from tests.kernel import bearings

PAD = {"type": "bearings.pad", "length": "300 mm", "width": "400 mm", "load": "900 kN"}


def run_of(*functions):
    """Runs functions of a `Calc` as the checks test.0, test.1 and so on."""
    checks = [
        sl.check(f"test.{n}", applies_to="bearings.pad")(lambda _, calc, function=function: (function(calc), None)[1])
        for n, function in enumerate(functions)
    ]
    plugin = types.ModuleType("test")
    plugin.springline_checks = sl.hookimpl(lambda: checks)
    return sl.run(sl.load({"elements": {"pad": PAD}}, plugins=[bearings, plugin]), only="test.*")


def result_of(function):
    return run_of(function).results[0]


def test_the_plugin_of_the_manual():
    run = sl.run(sl.Bridge({"pad": bearings.Pad(length="300 mm", width="400 mm", load="900 kN")}))
    result = run["pad", "bearings.pressure"]
    assert (result.status, result.utilisation, run.exit_status) == ("pass", approx(0.5), 0)
    assert result.values["sigma"].m_as("MPa") == approx(7.5)
    assert sl.run(run.bridge.with_values({"pad.length": "2 m"})).status == "out-of-scope"
    assert pickle.loads(pickle.dumps(result)).values == result.values
    with pytest.raises(AttributeError):
        result.status = "fail"


@pytest.mark.parametrize(
    ("demand", "capacity", "status", "utilisation"),
    [
        (1, 2, "pass", 0.5),
        (1 + 1e-10, 1, "pass", 1),
        (1.0004, 1, "fail", 1.0004),
        (-1, 2, "pass", -0.5),
        (0, 0, "fail", None),
        (-5, -1, "fail", None),
        (math.nan, 1, "error", None),
        (1, math.inf, "error", None),
        ([1, 5, 2], 4, "fail", 1.25),
        ([1, math.nan], 4, "error", None),
        ([1, 1], [2, 0], "fail", None),
        ([], 1, "error", None),
    ],
)
def test_require(demand, capacity, status, utilisation):
    result = result_of(lambda calc: calc.require(np.array(demand) * kN <= np.array(capacity) * kN))
    assert (result.status, result.utilisation) == (status, utilisation and approx(utilisation))


@pytest.mark.parametrize(
    "mistake",
    [
        lambda calc: calc.let("x", 1 * m + 1 * kN),
        lambda calc: calc.let("x", 1 * m, "kN"),
        lambda calc: calc.require(1 * m <= 2),
        lambda calc: calc.require(True),
        lambda calc: calc.let("x", sqrt(-1 * MPa / MPa)),
        lambda calc: calc.let("x", 1 * m / (0 * m)),
        lambda calc: calc.result("test.0"),
        lambda calc: calc.result("no.such"),
        lambda calc: calc.factor("gamma_none"),
        lambda calc: sys.exit(0),
        lambda calc: calc.let("x", sum(3 * m), "m"),
        lambda calc: calc.confirm((n * m <= 1 * m for n in (1, 2)), "a generator is no truth"),
        lambda calc: calc.valid("the words come second", False),
        lambda calc: calc.require(calc.let("x", 2 * calc.given(a=3)) <= 4),
        lambda calc: calc.confirm(calc.let("x", 3), "a value is no condition"),
        lambda calc: calc.require((1 * kN).quantity / (1 * m) <= 2 * kN),
    ],
)
def test_a_mistake_is_an_error_and_the_other_checks_run(mistake):
    run = run_of(lambda calc: (calc.require(1 * m <= 2 * m), mistake(calc)), lambda calc: calc.require(1 * m <= 2 * m))
    assert [result.status for result in run] == ["error", "pass"]
    assert (run.exit_status, run.results[0].utilisation) == (3, None)


def test_statuses_and_exit_statuses():
    def out_of_scope(calc):
        calc.valid(False, "too long")
        calc.require(3 * m <= 2 * m)

    def fails_then_skips(calc):
        calc.fail("it breaks")
        calc.need(None, "more")

    runs = [run_of(f) for f in (out_of_scope, fails_then_skips, lambda c: c.need((), "bars"), lambda c: c.let("x", 1))]
    assert [(run.status, run.exit_status) for run in runs] == [
        ("out-of-scope", 1),
        ("fail", 1),
        ("skipped", 2),
        ("info", 0),
    ]
    assert (runs[0].utilisation, runs[0].results[0].message, runs[2].results[0].message) == (
        1.5,
        "too long",
        "needs bars",
    )


def test_a_skip_hides_no_failure():
    def fails_out_of_scope(calc):
        calc.valid(False, "too long")
        calc.require(3 * m <= 2 * m)
        calc.skip("needs more")

    def analysis(_, calc):
        calc.fail("it breaks")
        calc.skip("needs more")

    run = run_of(fails_out_of_scope, lambda calc: calc.shared(analysis))
    assert [result.status for result in run] == ["out-of-scope", "fail"]


def test_a_quantity_may_stand_on_either_side_of_a_term():
    force, length = (6 * kN).quantity, sl.Calc().let("a", 2 * m)
    assert [(force * length).quantity.m_as("kN*m"), (force / length).quantity.m_as("kN/m")] == [12, 3]
    assert [(force + 1 * kN).value, (force - 1 * kN).value] == [7e3, 5e3]
    assert sl.Calc().require(force <= 12 * kN) == approx(0.5)
    assert sl.Calc().given(x=[0, length, length.quantity])[0].quantity.m_as("m") == approx([0, 2, 2])


def test_terms_are_equal_by_value():
    n, a = sl.Calc().given(n=0, a=0.3 * m)
    assert [bool(truth) for truth in (n == 0, n != 0, a == 300 * mm, a != 1 * m, a == "a")] == [1, 0, 1, 1, 0]


def test_a_mistake_names_its_line_and_its_cure():
    message = result_of(lambda calc: np.sqrt(4 * m)).message
    assert "springline.maths" in message
    assert "(test_calculations.py, line " in message


def test_a_yes_or_no_criterion_fails_beside_the_utilisation_of_the_others():
    result = result_of(
        lambda calc: (calc.require(1 * m <= 2 * m), calc.confirm(False, "no uplift", otherwise="it lifts"))
    )
    assert (result.status, result.utilisation, result.message) == ("fail", 0.5, "it lifts")
    assert result_of(lambda calc: (calc.require(1 * m <= 2 * m), calc.fail("it breaks"))).utilisation is None


def test_a_shared_analysis_runs_once_and_shows_in_each_check():
    calls = []

    def analysis(pad, calc):
        calls.append(pad)
        calc.valid(False, "beyond the solver")
        return calc.found("w", 0.002, "mm", "by a solver")

    run = run_of(lambda calc: calc.shared(analysis), lambda calc: calc.require(calc.shared(analysis) <= 4 * mm))
    assert len(calls) == 1
    assert [(result.status, result.values["w"].magnitude) for result in run] == [("out-of-scope", 2)] * 2


def test_the_worst_trial_is_adopted_and_none_hides_a_limit():
    def check(calc):
        trials = [calc.trial() for _ in range(3)]
        for trial, demand in zip(trials, (1, 3, 2), strict=True):
            trial.require(trial.let("E_d", demand * kN) <= 4 * kN)
        trials[0].valid(False, "beyond the tests")
        calc.adopt(*trials)

    result = result_of(check)
    assert (result.status, result.utilisation, result.values["E_d"].m_as("kN")) == ("out-of-scope", 0.75, 3)


def test_a_name_used_twice_keeps_both_values():
    def check(calc):
        calc.let("k", 1)
        calc.let("k", 2)
        calc.part("Left", "_left").let("k", 3)

    assert {name: value.magnitude for name, value in result_of(check).values.items()} == {"k_1": 1, "k": 2, "k_left": 3}


def test_the_entries_of_lists_are_named():
    run = run_of(lambda calc: calc.part("Tendons", entries=["T1", "T2"]).let("x", [1, 2]))
    for text in (explained(run, run.results[0], "si"), run.results[0]._repr_html_()):
        assert "Entries: [0] T1, [1] T2" in text


def test_a_refusal_while_solving_is_bad_input():
    with pytest.raises(sl.InputError, match="element pad, field load: too much"):
        run_of(lambda calc: calc.refuse("load", "too much"))


def test_a_wrong_call_names_the_right_one():
    run = run_of(lambda calc: calc.let("x", 1 * m))
    with pytest.raises(TypeError, match="element and check"):
        run["pad"]
    with pytest.raises(sl.InputError, match="si, us"):
        run.document("metric")


def test_only_and_skip(girder):
    bridge = girder(forces=[{"state": "ultimate", "M": "2 MN*m"}])
    assert [sl.run(bridge, **how).exit_status for how in ({}, {"skip": "*.bending"}, {"only": "g/*.length"})] == [
        1,
        0,
        0,
    ]
    assert sl.run(bridge, skip="*").exit_status == 2
    assert sl.run(bridge, only="sample.length").document()["left_out"] == [{"element": "g", "check": "sample.bending"}]
    with pytest.raises(sl.InputError, match=r'Did you mean "sample\.bending"'):
        sl.run(bridge, only=["sample.length", "sample.bendign"])


def test_results_show_in_a_notebook_with_names_as_text():
    run = sl.run(sl.load({"elements": {"<b>pad": PAD}}, plugins=[bearings]))
    for html in (run._repr_html_(), run.results[0]._repr_html_()):
        assert "&lt;b&gt;pad" in html
    assert "<mfrac>" in run.results[0]._repr_html_()
