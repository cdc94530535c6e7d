import csv
import io
import json
import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import jsonschema
import pint
import pytest

import springline as sl
from tests.kernel import sample
from tests.support import command

PLUGIN = ("--plugin", sample.__file__)
GIRDER = """format = 1
[elements.{id}]
type = "sample.girder"
spans = ["10 m", "12 m"]
forces = [{{ state = "ultimate", M = "{M} kN*m" }}]
"""
EXPECT = '[[expect]]\nelement = "g"\ncheck = "sample.{}"\nvalue = "{}"\n{}\n'


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, M in {"good": 500, "bad": 1000.4, "wrong": "x"}.items():
        Path(f"{name}.toml").write_text(GIRDER.format(id="g", M=M))


def test_the_table_is_worst_first():
    done = command("check", "bad.toml", *PLUGIN)
    rows = [line.split() for line in done.stdout.splitlines() if "sample." in line]
    assert (done.exit_code, [row[:2] for row in rows]) == (1, [["fail", "1.0004"], ["info", "–"]])
    assert "bending: 1000.4 kN·m > 1000 kN·m" in done.stdout


def test_the_result_document():
    document = json.loads(command("check", "good.toml", "--format", "json", *PLUGIN).stdout)
    bending, length = document["results"]
    assert (document["format"], document["status"], bending["utilisation"], length["utilisation"]) == (
        1,
        "pass",
        0.5,
        None,
    )
    assert (bending["values"]["M"], length["values"]["spans"]["value"]) == ({"value": 500, "unit": "kN*m"}, [10, 12])
    us = json.loads(command("check", "good.toml", "--format", "json", "--units", "us", *PLUGIN).stdout)
    M = us["results"][0]["values"]["M"]
    assert (M["unit"], pint.Quantity(M["value"], M["unit"]).m_as("kN*m")) == ("kip*ft", pytest.approx(500))


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["--set", "g.forces.0.M=2 MN*m"], 1, ""),
        (["--set", "factors.gamma_x=2.5"], 1, ""),
        (["--set", 'g.spans=["1 m"]', "--set", "factors.annex=strict"], 0, ""),
        (["--set", "g.spans.0=10"], 2, "no unit"),
        (["--set", "g.spans"], 2, "--set"),
        (["--set", "g.forces=[]", "--only", "*.bending"], 2, "nothing was checked"),
        (["--only", "nope"], 2, "no check matches"),
        (["--format", "jsno"], 2, '"json"'),
        (["--plugin", "absent.py"], 2, "absent.py"),
    ],
)
def test_options(arguments, status, words):
    done = command("check", "good.toml", *PLUGIN, *arguments)
    assert (done.exit_code, words in done.stderr) == (status, True)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_bad_file_does_not_stop_the_rest(jobs):
    done = command("check", "good.toml", "wrong.toml", "bad.toml", "--format", "json", "--jobs", jobs, *PLUGIN)
    document = json.loads(done.stdout)
    assert {entry["file"]: entry["status"] for entry in document["files"]} == {
        "good.toml": "pass",
        "wrong.toml": "error",
        "bad.toml": "fail",
    }
    assert (done.exit_code, len(document["results"]), "wrong.toml, line 5" in done.stderr) == (2, 4, True)


@pytest.mark.parametrize("format_name", ["csv", "junit", "text"])
def test_a_refused_file_shows_in_every_format(format_name):
    assert "wrong.toml" in command("check", "good.toml", "wrong.toml", "--format", format_name, *PLUGIN).stdout


def test_a_build_server_is_told_that_nothing_was_checked():
    xml = command("check", "good.toml", "--skip", "*", "--format", "junit", *PLUGIN).stdout
    assert ElementTree.fromstring(xml).get("errors") == "1"


def test_names_stay_text():
    name = "=1+1 [red]<x>\\u001b[2J:smile:"
    Path("odd.toml").write_text(GIRDER.format(id=f'"{name}"', M=2000))
    shown = name.replace("\\u001b", "\\x1b")
    text, table, xml = (command("check", "odd.toml", "--format", f, *PLUGIN).stdout for f in ("text", "csv", "junit"))
    assert shown in text
    assert "\x1b" not in text + table + xml + command("check", "odd.toml").stderr
    assert next(csv.DictReader(io.StringIO(table)))["element"] == "'" + shown
    suite = ElementTree.fromstring(xml)
    assert (suite.get("tests"), suite.get("failures"), suite.find(".//testcase").get("classname")) == ("2", "1", shown)


def test_explain():
    done = command("explain", "bad.toml", "g", "bending", *PLUGIN)
    assert done.exit_code == 1
    assert all(words in done.stdout for words in ("Sample 1", "largest of the rows", "γ_x M ≤ M_Rk", "FAILS", "1.0004"))
    assert [command("explain", "bad.toml", *names, *PLUGIN).exit_code for names in (("h", "bending"), ("g", "x"))] == [
        2,
        2,
    ]


@pytest.mark.parametrize(
    ("check", "value", "rest", "status"),
    [
        ("bending", "M", 'equals = "0.501 MN*m"\nwithin = "1 %"', 0),
        ("bending", "M", 'equals = "0.51 MN*m"\nwithin = "1 %"', 1),
        ("bending", "M", 'equals = "500 kN"\nwithin = "1 %"', 1),
        ("bending", "M_x", 'equals = "500 kN*m"\nwithin = "1 %"', 1),
        ("bending", "utilisation", "equals = 0.51\nwithin = 0.02", 0),
        ("bending", "status", 'equals = "pass"', 0),
        ("bending", "status", 'equals = "fail"', 1),
        ("absent", "status", 'equals = "pass"', 1),
        ("length", "spans", 'equals = ["10 m", "12.1 m"]\nwithin = "200 mm"', 0),
        ("length", "spans", 'equals = ["10 m"]\nwithin = "1 %"', 1),
        ("length", "spans", 'equals = "12 m"\nindex = 1\nwithin = "1 %"', 0),
        ("length", "spans", 'equals = "12 m"\nindex = 2\nwithin = "1 %"', 1),
        ("length", "L", 'equals = "22 m"\nwithin = 5', 2),
        ("length", "L", 'equal = "22 m"', 2),
    ],
)
def test_verify(check, value, rest, status):
    Path("good.expected.toml").write_text(EXPECT.format(check, value, rest))
    done = command("verify", ".", *PLUGIN)
    assert (done.exit_code, "MISS" in done.stdout) == (status, status == 1)


def test_verify_needs_something_to_verify():
    assert [command("verify", path, *PLUGIN).exit_code for path in (".", "good.toml", "absent")] == [2, 2, 2]


def test_diff():
    Path("new.toml").write_text(GIRDER.format(id="g", M=1000.4).replace("10 m", "10000 mm") + 'skew = "3 deg"')
    words = " ".join(command("diff", "good.toml", "new.toml", *PLUGIN).stdout.split())
    assert "g.skew 0 deg 3 deg g.forces.0.M 500 kN*m 1000.4 kN*m" in words
    assert "g sample.bending pass 0.500 fail 1.0004" in words
    assert "spans" not in words
    Path("old.json").write_text(command("check", "good.toml", "--format", "json", *PLUGIN).stdout)
    assert command("diff", "old.json", "good.toml", *PLUGIN).stdout.strip() == "No result changed."


def test_list_describe_init_and_schema():
    assert all(words in command("list", *PLUGIN).stdout for words in ("sample.girder", "sample.bending", "strict"))
    described = command("describe", "sample.girder", *PLUGIN).stdout
    assert all(words in described for words in ("material.fck", "from 2 MPa to 400 MPa", "torsion", "clause 9"))
    assert "Sample 1" in command("describe", "sample.bending", *PLUGIN).stdout
    assert 'type = "sample.girder"' in command("init", "sample.girder", *PLUGIN).stdout
    assert [command(name, "sample.gird", *PLUGIN).exit_code for name in ("describe", "init", "chek")] == [2, 2, 2]
    validator = jsonschema.Draft7Validator(json.loads(command("schema", *PLUGIN).stdout))
    document = sl.read_toml("good.toml")
    validator.validate(document)
    document["elements"]["g"]["spans"] = [10]
    assert not validator.is_valid(document)


def test_new_plugin_never_overwrites():
    names = ("my-firm", "my-firm", "../up", "My Firm", "mechanics")
    assert [command("new-plugin", name).exit_code for name in names] == [0, 2, 2, 2, 2]
    assert [path.name for path in Path().iterdir() if path.is_dir()] == ["springline-my-firm"]


def test_an_ascii_pipe_gets_no_traceback_and_start_up_imports_no_heavy_library():
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    program = [sys.executable, "-X", "importtime", "-m", "springline", "check", "good.toml", *PLUGIN]
    text = subprocess.run(program, capture_output=True, env=environment, check=True)
    assert "≤" in text.stdout.decode()
    imports = subprocess.run([*program, "--format", "json"], capture_output=True, text=True, check=True).stderr
    assert [name for name in ("matplotlib", "scipy.sparse", "rich", "tomlkit") if f" {name}\n" in imports] == []
