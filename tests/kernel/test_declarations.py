"""Element types and checks, as other authors write them."""

import json
from pathlib import Path

import numpy as np
import pytest

import springline as sl
from springline.units import quantity, si
from tests.support import command

PLUGIN = """from __future__ import annotations
from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal
import springline as sl
from springline.units import Force, Length
if TYPE_CHECKING:
    from springline import Calc

@sl.table
class Row:
    F: Force
    def validate(self):
        if self.F.magnitude < 0:
            yield sl.Fault("F", "it pulls")

class Mixin:
    depth: Length = sl.field(default="1 m")

@sl.element("firm.pad")
class Pad({base}):
    load: Force
    limit: Force = "1 MN"
    {body}

@sl.element("firm.pot")
class Pot(Pad):
    rim: Length | None = None

@sl.check("firm.load")
def load(pad: Pad, calc: Calc) -> None:
    F, F_lim = calc.given(F=pad.load, F_lim=pad.limit)
    calc.require(F <= F_lim)

springline_element_types = sl.hookimpl(lambda: [Pad, Pot])
springline_checks = sl.hookimpl(lambda: [load])
"""


@pytest.fixture
def check(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def checked(body="", typed="", base="", name="pad"):
        Path("firm.py").write_text(PLUGIN.format(body=body, base=base))
        Path("b.toml").write_text(f'[elements.it]\ntype = "firm.{name}"\nload = "2 MN"\n{typed}')
        return command("check", "b.toml", "--plugin", "firm.py", "--format", "json")

    return checked


@pytest.mark.parametrize(
    "how",
    [
        {"name": "pot"},
        {"body": "sides: list[Length] = []", "typed": 'sides = ["1 m"]'},
        {"body": "rows: Sequence[Row]", "typed": 'rows = [{ F = "1 kN" }]'},
    ],
)
def test_ordinary_declarations(check, how):
    done = check(**how)
    assert (done.exit_code, json.loads(done.stdout)["results"][0]["utilisation"]) == (1, 2)


@pytest.mark.parametrize(
    ("how", "words"),
    [
        ({"base": "Mixin"}, "depth is inherited from a class that lacks"),
        ({"body": "side: Length = 5"}, "the default of the field side"),
        ({"body": 'side: Length = sl.field(at_most="5 kN")', "typed": 'side = "9 m"'}, "a bound of the field side"),
        ({"body": "def validate(self): yield 'too long'"}, "must yield each fault"),
        ({"body": "def validate(self): raise SystemExit(0)"}, "(firm.py, line 23)"),
    ],
)
def test_a_wrong_declaration_is_blamed_on_the_plugin(check, how, words):
    done = check(**how)
    assert (done.exit_code, words in done.stderr) == (3, True)


def test_the_rule_of_a_record_holds_in_a_file_too(check):
    Path("rows.csv").write_text("F [kN]\n1\n-1\n")
    done = check("rows: sl.Records[Row]", 'rows = "rows.csv"')
    assert (done.exit_code, "rows.csv, line 3, element it, field rows.1.F: it pulls" in done.stderr) == (2, True)


def test_a_table_of_another_kind_gets_one_fault(check):
    done = check('shape: Literal["round"]', 'shape = "square"\nside = "1 m"')
    assert done.stderr.splitlines() == [
        'error: b.toml, line 4, element it, field shape: found "square". Only "round" can be used here'
    ]


def test_a_factor_under_the_project_is_refused(plugins):
    elements = {"g": {"type": "sample.girder", "spans": ["10 m"]}}
    for project in ({"gamma_x": 2}, {"annex": "strict"}):
        with pytest.raises(sl.InputError, match=r"under \[factors\]"):
            sl.load({"project": project, "elements": elements}, plugins=plugins)


def test_an_array_that_its_owner_changes_is_read_again(girder):
    spans = quantity(np.array([10.0, 20.0]), "m")
    bridge = girder(spans=spans)
    spans.magnitude[0] = 30
    assert si(bridge.with_values({"g.spans": spans}).elements["g"].spans)[0] == 30
    assert si(bridge.with_values({"g.spans.1": "5 m"}).elements["g"].spans)[0] == 10
