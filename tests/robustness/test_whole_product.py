"""What must hold for every bridge in `specs/`, and for the samples of what engineers type."""

import csv
import io
import json
import re

import jsonschema
import pytest
import xlsxwriter

import springline as sl
from springline.testing import differences, verify
from tests.printed import misprints
from tests.robustness.mutate import bridge_files
from tests.support import INPUTS, ROOT, SPECS, command

BRIDGES = bridge_files(SPECS, *ROOT.glob("plugins/*/src/*/examples"))
ELONGATIONS = (INPUTS / "ashton-elongations.csv").read_text()


@pytest.mark.parametrize("file", BRIDGES, ids=lambda file: f"{file.parent.name}/{file.stem}")
def test_each_printed_substitution_gives_the_printed_result(file):
    lines = list({id(line): line for result in sl.run(file) for line in result.lines}.values())
    for units in ("si", "us"):
        assert misprints(lines, units)[0] == []


def test_substitutions_are_really_tried():
    assert (
        misprints([line for result in sl.run(SPECS / "tied-arch/ashton.toml") for line in result.lines], "si")[1] > 50
    )


def test_the_schema_accepts_every_bridge():
    schema = json.loads(command("schema").stdout)
    jsonschema.Draft7Validator.check_schema(schema)
    validator = jsonschema.Draft7Validator(schema)
    assert [(file.name, e.json_path) for file in BRIDGES for e in validator.iter_errors(sl.read_toml(file))] == []


def test_pitfalls():
    assert [str(outcome) for outcome in verify(INPUTS / "pitfalls/slips.toml") if not outcome.holds] == []


@pytest.mark.parametrize("file", sorted((INPUTS / "refused").glob("*.toml")), ids=lambda file: file.stem)
def test_refused_samples(file):
    words = file.read_text().split("\n")[0].partition("names: ")[2].split(", ")
    done = command("check", file)
    assert (done.exit_code, done.stdout) == (2, "")
    assert [word for word in words if word not in done.stderr.replace(str(file), "")] == []


def as_workbook(rows):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"strings_to_numbers": True}) as book:
        sheet = book.add_worksheet("Site")
        for n, row in enumerate(rows):
            sheet.write_row(n, 0, row)
    return content.getvalue()


def with_units_row(text):
    head, rest = text.split("\n", 1)
    return "\n".join([re.sub(r" \[\w+\]", "", head), re.sub(r"\w+(?: \[(\w+)\])?", r"\1", head), rest])


@pytest.mark.parametrize(
    "content",
    [
        ELONGATIONS.encode(),
        ELONGATIONS.replace(",", ";").replace(".", ",").replace("\n", "\r\n").encode("utf-8-sig"),
        ELONGATIONS.replace(",", "\t").encode("utf-16"),
        ("Ashton, stressing log\n\n" + with_units_row(ELONGATIONS)).encode("cp1252"),
        ELONGATIONS.replace("[", "(").replace("]", ")").replace("elongation_", "Elongation ").encode(),
        as_workbook(csv.reader(io.StringIO(ELONGATIONS))),
        as_workbook([["Stressing log"], [], *csv.reader(io.StringIO(with_units_row(ELONGATIONS)))]),
    ],
    ids=range(7),
)
def test_the_ashton_records_however_they_are_saved(content, tmp_path):
    (tmp_path / "log").write_bytes(content)
    inline = sl.load(SPECS / "tied-arch/ashton.toml")
    from_file = inline.with_values({"ashton.site.records": str(tmp_path / "log")})
    only = ["*.elongation", "*.lift-off", "*.friction-calibration"]
    assert differences(sl.run(inline, only=only), sl.run(from_file, only=only)) == []
