import json
import math
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from pytest import approx

import springline as sl
from springline_study import load_study, optimise, save_variant, sweep
from tests.kernel import bearings, sample
from tests.support import SPECS, command

PLUGIN = ("--plugin", bearings.__file__)
PAD = """format = 1
[elements.pad]  # the pad
type = "bearings.pad"
length = "300 mm"
width = "400 mm"  # across
load = "900 kN"
"""
HEAD = 'format = 1\nbridge = "pad.toml"\noutputs = ["pad/bearings.pressure/sigma"]\n'
LOADS = '[[vary]]\nfield = "pad.load"\nstart = "900 kN"\nstop = "2.7 MN"\ncount = 3\n'
WIDTHS = '[[vary]]\nfield = "pad.width"\nvalues = ["0.4 m", "800 mm"]\n'
KILLER = """
import os, springline as sl

@sl.check("firm.kill", applies_to="bearings.pad")
def kill(pad, calc):
    if pad.load.m_as("kN") == 1800 and ({always} or not os.path.exists("killed")):
        open("killed", "w").close()
        os._exit(9)

@sl.hookimpl
def springline_checks():
    return [kill]
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("pad.toml").write_text(PAD)


def run(name, text, *arguments):
    Path("study.toml").write_text(text)
    return command(name, "study.toml", *PLUGIN, *arguments)


def rows_of(done):
    return json.loads(done.stdout)["rows"]


def test_every_combination_with_the_last_field_fastest():
    done = run("sweep", HEAD + LOADS + WIDTHS, "--format", "json")
    columns = [(column["name"], column["unit"]) for column in json.loads(done.stdout)["columns"]]
    assert columns[:2] + columns[4:5] == [
        ("pad.load", "kN"),
        ("pad.width", "m"),
        ("pad/bearings.pressure/sigma", "MPa"),
    ]
    assert [row[:2] for row in rows_of(done)] == [[F, b] for F in (900, 1800, 2700) for b in (0.4, 0.8)]
    assert rows_of(done)[0] == [900, 0.4, "pass", approx(0.5), approx(7.5), ""]
    assert (done.exit_code, rows_of(done)[4][2]) == (0, "fail")


def test_a_refused_variant_is_a_row():
    done = run("sweep", HEAD + '[[vary]]\nfield = "pad.width"\nvalues = ["=1+1", "-1 m", "1 m"]', "--format", "csv")
    lines = done.stdout.splitlines()
    assert [line.split(",")[:2] for line in lines[1:]] == [["'=1+1", "invalid"], ["'-1 m", "invalid"], ["1 m", "pass"]]
    assert (done.exit_code, "must be above 0" in lines[2]) == (2, True)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (HEAD + LOADS.replace("pad.load", "pad.lod"), '"load"'),
        (HEAD + LOADS.replace("pad.load", "pda.load"), '"pad"'),
        (HEAD.replace("sigma", "sigm") + LOADS, '"sigma"'),
        (HEAD.replace("pressure", "presure") + LOADS, '"bearings.pressure"'),
        (HEAD.replace("outputs", "output") + LOADS, '"outputs"'),
        (HEAD + LOADS.replace("= 3", "= 5000001") + WIDTHS, "10 million"),
        (HEAD + LOADS.replace("count = 3", ""), "count"),
        (HEAD + LOADS.replace("= 3", "= 0"), "above 0"),
        (HEAD + LOADS.replace("MN", "m"), "another kind"),
        (HEAD + LOADS + LOADS, "twice"),
        (HEAD + LOADS + LOADS.replace("pad.", "elements.pad."), "twice"),
        (HEAD + LOADS.replace('"900 kN"', '"0 deg"').replace('"2.7 MN"', "30"), "another kind"),
        (HEAD + LOADS + 'only = ["bearings.*"]', "above the first"),
        (HEAD + LOADS.replace("count", "steps"), "as `count`"),
        (HEAD + 'only = ["nope"]\n' + LOADS, "no check matches"),
        (HEAD.replace("pad.toml", "absent.toml") + LOADS, "no such file"),
        (HEAD.replace("= 1", "= 2") + LOADS, "newer"),
        (HEAD, "[[vary]]"),
        (PAD, "bridge file"),
    ],
    ids=range(19),
)
def test_a_bad_study_is_refused_before_any_work(text, words):
    done = run("sweep", text, "-o", "out.csv")
    assert (done.exit_code, words in done.stderr, Path("out.csv").exists()) == (2, True, False)


def sample_study(*vary):
    bridge = sl.load({"elements": {"g": {"type": "sample.girder", "spans": ["10 m"]}}}, plugins=[sample])
    return load_study({"bridge": bridge, "vary": vary})


def test_a_table_may_not_replace_a_field_that_is_varied_before_it():
    part, whole = {"field": "g.material.fck", "values": ["40 MPa"]}, {"field": "g.material", "values": ["C50"]}
    assert sample_study(whole, part).size == 1
    with pytest.raises(sl.InputError, match="replaces a part"):
        sample_study(part, whole)


def test_records_files_that_are_varied_travel_with_the_job():
    files = {"a.csv": 500, "b.csv": 2000}
    for name, moment in files.items():
        Path(name).write_text(f"state,M [kNm]\nultimate,{moment}\n")
    study = sample_study({"field": "g.forces", "values": list(files)})
    for name in files:
        Path(name).unlink()
    with ThreadPoolExecutor(1) as executor:
        assert [row[1:3] for row in sweep(study, executor)] == [["pass", 0.5], ["fail", 2]]


@pytest.mark.parametrize(("text", "name"), [(LOADS, "p.svg"), (LOADS + WIDTHS, "p.png")])
def test_plots(text, name):
    assert run("sweep", HEAD + text, "--plot", name).exit_code == 0
    assert Path(name).stat().st_size > 5000


def test_an_input_is_never_overwritten():
    assert run("optimise", HEAD + 'maximise = "pad.load"\n' + LOADS, "--write", "pad.toml").exit_code == 2
    assert Path("pad.toml").read_text() == PAD


def test_processes_and_threads_give_the_serial_rows():
    text = HEAD + LOADS.replace("= 3", "= 40") + WIDTHS
    serial = rows_of(run("sweep", text, "--format", "json"))
    assert rows_of(run("sweep", text, "--format", "json", "--jobs", 2)) == serial
    with ThreadPoolExecutor(2) as executor:
        assert list(sweep(load_study("study.toml", plugins=sl.Plugins([bearings])), executor)) == serial


@pytest.mark.parametrize(("always", "status"), [(False, "pass"), (True, "error")])
def test_a_killed_worker_loses_no_row(always, status):
    Path("pad.toml").write_text(PAD.replace("400 mm", "800 mm"))
    Path("killer.py").write_text(KILLER.format(always=always))
    done = run("sweep", HEAD + LOADS, "--plugin", "killer.py", "--jobs", 2, "--format", "json")
    assert Path("killed").exists()
    assert [row[:2] for row in rows_of(done)] == [[900, "pass"], [1800, status], [2700, "pass"]]


@pytest.mark.skipif(os.name == "nt", reason="sends a POSIX signal")
def test_an_interrupted_sweep_resumes():
    text = HEAD + LOADS.replace("= 3", "= 6000")
    whole = run("sweep", text, "--format", "csv").stdout
    program = [sys.executable, "-m", "springline", "sweep", "study.toml", "-o", "out.csv", *PLUGIN]
    with subprocess.Popen(
        program, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler)
    ) as process:
        while process.poll() is None and (not Path("out.csv").exists() or Path("out.csv").stat().st_size < 1000):
            time.sleep(0.005)
        process.send_signal(signal.SIGINT)
    assert process.returncode == 130
    Path("out.csv").write_bytes(Path("out.csv").read_bytes()[:-7])  # as if the power went in the middle of a row
    assert run("sweep", text, "-o", "out.csv", "--resume").exit_code == 0
    assert Path("out.csv").read_text(encoding="utf-8") == whole


@pytest.mark.parametrize(("file", "old", "new"), [("pad.toml", "300", "301"), ("out.csv", "1800", "1700")])
def test_resume_refuses_changed_inputs_and_keeps_the_rows(file, old, new):
    run("sweep", HEAD + LOADS, "-o", "out.csv")
    Path(file).write_bytes(Path(file).read_bytes().replace(old.encode(), new.encode()))
    before = Path("out.csv").read_bytes()
    done = run("sweep", HEAD + LOADS, "-o", "out.csv", "--resume")
    assert (done.exit_code, "cannot resume" in done.stderr, Path("out.csv").read_bytes()) == (2, True, before)


def test_optimise_writes_the_best_variant_with_its_comments():
    done = run(
        "optimise", HEAD + 'maximise = "pad.load"\n' + LOADS + WIDTHS, "--format", "json", "--write", "best.toml"
    )
    assert (done.exit_code, rows_of(done)[0][:3]) == (0, [2700, 0.8, "pass"])
    assert Path("best.toml").read_text() == PAD.replace("400 mm", "800 mm").replace("900 kN", "2700 kN")


def test_optimise_shows_the_nearest_if_nothing_passes():
    text = HEAD + 'maximise = "pad.load"\n' + LOADS.replace("900 kN", "2000 kN")
    done = run("optimise", text, "--format", "json", "--write", "best.toml")
    assert (done.exit_code, rows_of(done)[0][:2], Path("best.toml").exists()) == (1, [2000, "fail"], False)


def test_optimise_finds_the_euler_load():
    column = sl.load(SPECS / "mechanics/frames.toml").document["elements"]["column"]
    bridge = sl.load({"elements": {"column": column}})
    vary = {"field": "column.loads.0.Fz", "start": "10 kN", "stop": "100 MN"}
    best = optimise(
        load_study({"bridge": bridge, "only": "*.frame-buckling", "maximise": vary["field"], "vary": [vary]})
    )
    frame = bridge.elements["column"]
    euler = math.pi**2 * frame.members[0].EI / (2 * frame.nodes[-1].z) ** 2  # a cantilever
    assert best.passes
    assert best.row[0] == approx(euler.m_as("kN"), rel=0.005)


def test_optimise_keeps_a_long_list_of_values_discrete():
    vary = {"field": "pad.width", "values": [f"{width / 10} mm" for width in range(1003, 90_000, 7)]}
    best = optimise(
        load_study({"bridge": sl.load("pad.toml", plugins=[bearings]), "minimise": "pad.width", "vary": [vary]})
    )
    assert (best.row[0], best.tried < 2000) == (200.4, True)  # 900 kN needs 200 mm


def test_optimise_finds_the_best_of_a_discrete_sweep():
    sizes = {"unit": "mm", "values": list(range(110, 700, 37))}
    vary = [{"field": f"pad.{side}", "values": sizes} for side in ("length", "width")]
    bridge = sl.load("pad.toml", plugins=[bearings])
    study = load_study({"bridge": bridge, "maximise": "pad/bearings.pressure/sigma", "vary": vary})
    assert optimise(study).row[4] == max(row[4] for row in sweep(study) if row[2] == "pass")


def test_a_saved_variant_finds_its_records_from_its_new_place():
    Path("sub").mkdir()
    Path("loads.csv").write_text("x [m],force [kN]\n2,10\n")
    beam = 'type = "mechanics.beam"\nspans = { unit = "m", values = [5, 6] }\nEI = "50 MN*m**2"\nloads = "loads.csv"'
    Path("beam.toml").write_text(f"[elements.b]\n{beam}\n")
    bridge = sl.load("beam.toml")
    variant = bridge.with_values({"b.spans.1": "7 m", "b.moving.udl": "3 kN/m"})
    save_variant(bridge, variant, "sub/new.toml")
    assert sl.load("sub/new.toml").elements["b"] == variant.elements["b"]
