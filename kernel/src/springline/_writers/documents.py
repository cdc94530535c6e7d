"""Results for programs: the JSON result document, CSV and JUnit XML."""

import csv
import io
import json
from collections.abc import Sequence
from typing import Any
from xml.etree import ElementTree

from springline._calc.results import Result, Status, worst_status
from springline._faults import printable
from springline._files.toml import FORMAT
from springline._run.runner import Run
from springline.display import shown, spreadsheet_text, summary, utilisation


def run_document(run: Run, units: str) -> dict[str, Any]:
    document = {"format": FORMAT, "status": run.status.value, "results": [_entry(result, units) for result in run]}
    remarks = {
        "problems": list(run.problems),
        "warnings": list(run.bridge.warnings),
        "left_out": [{"element": element, "check": check} for element, check in run.left_out],
    }
    return document | {key: entries for key, entries in remarks.items() if entries}


def _entry(result: Result, units: str) -> dict[str, Any]:
    values = {name: shown(step, units) for name, step in result.steps.items()}
    return {
        "element": result.element,
        "check": result.check,
        "status": result.status.value,
        "utilisation": result.utilisation,
        "message": result.message,
        "values": {name: {"value": value.value.tolist(), "unit": value.unit} for name, value in values.items()},
        "clause": result.clause,
        "governing": result.governing.what if result.governing else "",
    }


def as_json(runs: Sequence[Run], units: str) -> str:
    """One document. For several files each entry also names its `file`, and `files` has the status of each."""
    documents = [run_document(run, units) for run in runs]
    whole = documents[0]
    if len(runs) > 1:
        whole = {"format": FORMAT, "status": worst_status(run.status for run in runs).value, "results": [], "files": []}
        for run, document in zip(runs, documents, strict=True):
            del document["format"]
            whole["results"] += [{"file": run.bridge.name, **entry} for entry in document.pop("results")]
            whole["files"].append({"file": run.bridge.name, **document})
    return json.dumps(whole, allow_nan=False) + "\n"


def as_csv(runs: Sequence[Run], units: str) -> str:
    text = io.StringIO()
    table = csv.writer(text, lineterminator="\n")
    table.writerow(["file", "element", "check", "status", "utilisation", "message", "clause"])
    for run in runs:
        file = spreadsheet_text(run.bridge.name)
        table.writerows([file, "", "", "error", "", spreadsheet_text(problem), ""] for problem in run.problems)
        for result in run:
            element, message, clause = map(spreadsheet_text, (result.element, summary(result, units), result.clause))
            table.writerow([file, element, result.check, result.status.value, result.utilisation, message, clause])
    return text.getvalue()


def as_junit(runs: Sequence[Run], units: str) -> str:
    tags = {Status.FAIL: "failure", Status.OUT_OF_SCOPE: "failure", Status.ERROR: "error", Status.SKIPPED: "skipped"}
    root = ElementTree.Element("testsuites", name="springline")
    for run in runs:
        suite = ElementTree.SubElement(root, "testsuite", name=printable(run.bridge.name or "bridge"))
        for problem in ["nothing was checked"] if run.status is Status.SKIPPED else run.problems:
            case = ElementTree.SubElement(suite, "testcase", classname="springline", name="run")
            ElementTree.SubElement(case, "error", message=problem, type="error")
        for result in run:
            case = ElementTree.SubElement(suite, "testcase", classname=printable(result.element), name=result.check)
            text = summary(result, units)
            if result.utilisation is not None:
                text = f"utilisation {utilisation(result.utilisation)}; {text}"
            if result.status in tags:
                ElementTree.SubElement(case, tags[result.status], message=text, type=result.status.value)
            else:
                ElementTree.SubElement(case, "system-out").text = text
    for group in [root, *root]:
        for count, tag in {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}.items():
            group.set(count, str(len(group.findall(f".//{tag}"))))
    ElementTree.indent(root)
    xml: bytes = ElementTree.tostring(root, "us-ascii", xml_declaration=True)
    return xml.decode() + "\n"
