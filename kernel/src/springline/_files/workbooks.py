"""One sheet of an xlsx workbook."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook

from springline._faults import InputError, quoted, suggest
from springline._files.grids import HEAD_ROWS, Grid, Score
from springline._files.sources import LARGEST_RECORDS
from springline._files.text import MEGABYTE, refusal

_MOST_CELLS = 50_000_000
_CELL = rb'<(?:\w+:)?c (?=[^>]*?\br="([A-Z]{1,3})(\d{1,7})")'
_ERROR = re.compile(_CELL + rb'[^>]*?\bt="e"')
_FORMULA = _CELL + rb'(?![^>]*\bt="str")[^>]*(?<!/)><(?:\w+:)?f\b[^<]*(?:</(?:\w+:)?f>)?'
_NO_VALUE = re.compile(_FORMULA + rb"(?:<v ?/>|<v></v>)?</(?:\w+:)?c>")
_ZERO_FORMULA = re.compile(_FORMULA + rb"<v>0</v>")
_UNWORKED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
"""Set by programs that write formulas without working them out. Some save 0 as the value of each."""
_UNSAVED = "a formula with no saved value"
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})"')
_STYLED = re.compile(_CELL + rb'[^>]*?\bs="(\d+)"')


def read_sheet(data: bytes, name: str, wanted: str | None, score: Score, warn: Callable[[str], None]) -> Grid:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > LARGEST_RECORDS:
                raise refusal(name, f"the workbook unpacks to more than the limit of {LARGEST_RECORDS // MEGABYTE} MB")
            parts = dict(_sheet_parts(archive))
            if wanted is not None:
                known = parts if wanted in parts else {sheet.casefold().strip(): sheet for sheet in parts}
                if wanted not in known and wanted.casefold().strip() not in known:
                    raise refusal(name, f"there is no sheet {quoted(wanted)}. {suggest(wanted, parts)}")
                sheet = wanted if wanted in parts else known[wanted.casefold().strip()]
                parts = {sheet: parts[sheet]}
            workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
            percent, unworked = _percent_styles(archive), bool(_UNWORKED.search(archive.read("xl/workbook.xml")))
            sheets = {
                sheet: _grid(workbook, sheet, archive.read(part), name, percent=percent, unworked=unworked)
                for sheet, part in parts.items()
            }
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # calamine reports some damage as a panic, which is no Exception
        raise refusal(name, f"cannot read the workbook ({str(error)[:100]}). Save it again as xlsx or CSV") from None
    return _chosen(sheets, name, score, warn)


def _chosen(sheets: dict[str, Grid], name: str, score: Score, warn: Callable[[str], None]) -> Grid:
    scores = {sheet: max(map(score, grid.rows[:HEAD_ROWS]), default=0) for sheet, grid in sheets.items()}
    best = max(scores.values(), default=0)
    fitting = [sheet for sheet in sheets if scores[sheet] >= min(2, best)]
    if best and len(fitting) > 1:
        choice = f'{{ file = "{name}", sheet = "{fitting[0]}" }}'
        raise refusal(name, f"several sheets could hold the records: {', '.join(fitting)}. Name one, as in {choice}")
    if best and sum(bool(grid.rows) for grid in sheets.values()) > 1:
        warn(f"{name}: of its sheets only {quoted(fitting[0])} is read. Name it with `sheet` if that is right")
    return sheets[fitting[0]] if fitting else Grid([], [], "")


def _sheet_parts(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links if link.get("Type", "").endswith("worksheet")}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = targets.get(next(value for key, value in sheet.items() if key.endswith("}id")))
        if target:
            yield sheet.get("name", ""), target[1:] if target.startswith("/") else f"xl/{target}"


def _percent_styles(archive: zipfile.ZipFile) -> set[int]:
    if "xl/styles.xml" not in archive.namelist():
        return set()
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    formats = {"9", "10"} | {
        entry.get("numFmtId")
        for entry in styles.iterfind(".//{*}numFmt")
        if "%" in re.sub(r'"[^"]*"|\\.', "", entry.get("formatCode", ""))
    }
    return {n for n, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")) if style.get("numFmtId") in formats}


def _grid(workbook: CalamineWorkbook, sheet: str, xml: bytes, name: str, *, percent: set[int], unworked: bool) -> Grid:
    width = max(map(_column, set(re.findall(rb' r="([A-Z]{1,3})\d', xml))), default=0) + 1
    height = max(map(int, re.findall(rb' r="[A-Z]*(\d{4,})"', xml)), default=999)
    if width * height > _MOST_CELLS:
        raise refusal(name, f"the sheet {quoted(sheet)} spans too many cells. Copy the table alone to a new workbook")
    rows: list[list[Any]] = workbook.get_sheet_by_name(sheet).to_python(skip_empty_area=False)

    def place(found: re.Match[bytes]) -> tuple[list[Any], int]:
        rows.extend([] for _ in range(int(found[2]) - len(rows)))
        row, column = rows[int(found[2]) - 1], _column(found[1])
        row.extend([""] * (column + 1 - len(row)))
        return row, column

    # calamine gives these as empty cells or as zero, and either would be a force of zero.
    has_formulas = b"f>" in xml or b"f " in xml
    for present, pattern, text in (
        (b't="e"' in xml, _ERROR, "#ERROR"),
        (has_formulas, _NO_VALUE, _UNSAVED),
        (has_formulas and unworked, _ZERO_FORMULA, _UNSAVED),
    ):
        for found in pattern.finditer(xml) if present else ():
            row, column = place(found)
            row[column] = text
    for found in _STYLED.finditer(xml) if percent else ():
        row, column = place(found)
        if int(found[3]) in percent and type(row[column]) in (int, float):
            row[column] = f"{row[column] * 100:.15e} %"
    merged = [((int(r) - 1, _column(c)), (int(s) - 1, _column(d))) for c, r, d, s in _MERGED.findall(xml)]
    return Grid(rows, range(1, len(rows) + 1), "", merged)


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1
