"""Rows as text, CSV or JSON, a line at a time so that a sweep of any size streams."""

import csv
import io
import json
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from springline import display
from springline_study.rows import Row
from springline_study.studies import Column


def heading(column: Column) -> str:
    return f"{column.name} [{column.unit}]" if column.unit else column.name


def csv_line(cells: Iterable[Any]) -> str:
    line = io.StringIO()
    texts = (
        cell if cell is None or type(cell) in (int, float) else display.spreadsheet_text(_text(cell)) for cell in cells
    )
    csv.writer(line, lineterminator="\n").writerow(texts)
    return line.getvalue()


def as_csv(columns: Sequence[Column], rows: Iterable[Row]) -> Iterator[str]:
    yield csv_line(map(heading, columns))
    yield from map(csv_line, rows)


def as_json(columns: Sequence[Column], rows: Iterable[Row]) -> Iterator[str]:
    yield f'{{"format": 1, "columns": {json.dumps([column._asdict() for column in columns])}, "rows": ['
    for n, row in enumerate(rows):
        yield f"{',' if n else ''}\n{_json(row)}"
    yield "\n]}\n"


def as_text(columns: Sequence[Column], rows: Iterable[Row]) -> Iterator[str]:
    short = [column._replace(name=column.name.rpartition("/")[2]) for column in columns]
    names = [
        heading(brief if short.count(brief) == 1 else column) for brief, column in zip(short, columns, strict=True)
    ]
    widths = [max(len(name), 12) for name in names[:-1]] + [0]

    def line(texts: Iterable[str]) -> str:
        return "  ".join(
            display.printable(text).rjust(width) for text, width in zip(texts, widths, strict=True)
        ).rstrip()

    yield line(names) + "\n"
    for row in rows:
        yield line(map(_printed, columns, row)) + "\n"


def _printed(column: Column, cell: Any) -> str:
    if cell is None or column.name.rpartition("/")[2] == "utilisation":
        return display.utilisation(cell)
    if isinstance(cell, list) and all(type(entry) is float for entry in cell):
        return " ".join(map(display.number, cell))
    return display.number(cell, 4 if "/" in column.name else 7) if type(cell) is float else _text(cell)


def _text(cell: Any) -> str:
    return cell if isinstance(cell, str) else _json(cell)


def _json(value: Any) -> str:
    try:
        return json.dumps(value, allow_nan=False, default=str)
    except ValueError:  # a typed table may hold nan, which strict JSON cannot
        return json.dumps(json.loads(json.dumps(value, default=str), parse_constant=str))


FORMATS = {"text": as_text, "csv": as_csv, "json": as_json}
