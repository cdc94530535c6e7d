"""A broken, duplicate or misspelt plugin is named, the rest still runs, and the exit status is 3."""

import json
import os
import subprocess
import sys

import pytest

from tests.kernel import bearings
from tests.support import SPECS, command

PAD = 'format = 1\n[elements.pad]\ntype = "bearings.pad"\nlength = "300 mm"\nwidth = "400 mm"\nload = "900 kN"\n'


def hook(name, body, arguments=""):
    return f"@sl.hookimpl\ndef springline_{name}({arguments}):\n    {body}\n"


@pytest.fixture
def check_with(tmp_path):
    def check(source, *arguments):
        (tmp_path / "pad.toml").write_text(PAD)
        (tmp_path / "firm.py").write_text(f"import springline as sl\n{source}")
        plugins = ["--plugin", bearings.__file__, "--plugin", tmp_path / "firm.py"]
        return command("check", tmp_path / "pad.toml", *plugins, *arguments)

    return check


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("import no_such_library", "no_such_library"),
        ("def broken(:", "SyntaxError"),
        ("raise SystemExit(0)", "cannot be loaded"),
        ("x = 1", "has no function"),
        (hook("check", "return []"), 'Did you mean "springline_checks"'),
        (hook("checks", "return []") + "def springline_factors(): return []", "without @springline.hookimpl"),
        (hook("checks", "return []", "wrong"), "cannot be registered"),
        (hook("checks", "return 1 / 0"), "ZeroDivisionError"),
        (hook("checks", "return [print]"), "is no Check"),
        (hook("element_types", "return [int]"), "is no ElementType"),
        (hook("checks", "return [sl.check('bearings.pressure', applies_to='bearings.pad')(print)]"), "repeats the id"),
        (hook("result", "raise OSError('disk full')", "result"), "disk full"),
    ],
)
def test_a_broken_plugin(check_with, source, words):
    done = check_with(source, "--format", "json")
    document = json.loads(done.stdout)
    assert (done.exit_code, document["status"]) == (3, "error")
    assert [(entry["check"], entry["status"]) for entry in document["results"]] == [("bearings.pressure", "pass")]
    assert words in done.stderr
    assert "firm.py" in done.stderr


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (hook("checks", "return [sl.check('firm.rule', applies_to='bearings.pda')(print)]"), "firm.rule cannot run"),
        (hook("checks", "return [sl.check('firm.rule')(lambda pad, calc: None)]"), "firm.rule has no element type"),
        (hook("checks", "return [sl.check('firm.rule', applies_to='bearing.pad')(print)]"), 'mean "bearings.pad"'),
        (hook("checks", "return [sl.check('firm.rule', applies_to=[int])(print)]"), "annotate the first argument"),
        ("rule = sl.check('firm.rule')(print)\n" + hook("checks", "return []"), "does not return it"),
        (hook("annexes", "return [sl.Annex('xx', 'none', {'gamma_none': 1})]"), 'annex "xx" is broken at gamma_none'),
    ],
)
def test_a_rule_that_could_never_apply(check_with, source, words):
    done = check_with(source)
    assert (done.exit_code, words in done.stderr, "bearings.pressure" in done.stdout) == (3, True, True)


def test_a_rule_for_an_absent_plugin_waits(check_with):
    assert check_with(hook("checks", "return [sl.check('firm.rule', applies_to='cable.stay')(print)]")).exit_code == 0


def test_an_observer_sees_each_result(check_with):
    assert "saw bearings.pressure" in check_with(hook("result", "print('saw', result.check)", "result")).stdout


def test_a_format_that_breaks(check_with):
    done = check_with(hook("formats", "return [sl.Format('mine', lambda runs, units: 1 / 0)]"), "--format", "mine")
    assert (done.exit_code, '"mine" broke' in done.stderr) == (3, True)


def test_an_installed_house_rule_runs_although_the_file_does_not_name_it(tmp_path):
    """Without it, `check` imports only the plugins that the file names."""
    record = tmp_path / "firm-1.0.dist-info"
    record.mkdir()
    (record / "METADATA").write_text("Name: firm\nVersion: 1.0\n")
    (record / "entry_points.txt").write_text("[springline]\nfirm = firm\n")
    rule = "sl.check('firm.rule', applies_to='mechanics.section')(lambda section, calc: calc.fail('no'))"
    (tmp_path / "firm.py").write_text("import springline as sl\n" + hook("checks", f"return [{rule}]"))
    program = [sys.executable, "-X", "importtime", "-m", "springline", "check", SPECS / "mechanics/sections.toml"]
    alone, with_rule = (
        subprocess.run(program, env=os.environ | path, capture_output=True, encoding="utf-8")
        for path in ({}, {"PYTHONPATH": str(tmp_path)})
    )
    assert (alone.returncode, "springline_eurocode" in alone.stderr) == (0, False)
    assert (with_rule.returncode, "firm.rule" in with_rule.stdout) == (1, True)


def test_a_file_may_set_the_factors_of_a_plugin_that_it_does_not_name():
    program = [
        sys.executable,
        "-m",
        "springline",
        "check",
        SPECS / "mechanics/sections.toml",
        "--set",
        "factors.gamma_c=1.4",
    ]
    assert subprocess.run(program, capture_output=True).returncode == 0
