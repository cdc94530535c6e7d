"""A CSV, TSV or xlsx file as rows of cells."""

import csv
import io
import re
from collections.abc import Callable, Sequence
from itertools import islice
from typing import Any, NamedTuple

from springline._files.sources import Sources
from springline._files.text import decoded, refusal

MOST_RECORDS = 2_000_000
HEAD_ROWS = 100
"""How far down the header is looked for."""

Score = Callable[[Sequence[Any]], int]
"""How many wanted columns a row would name, if it were the header."""


class Grid(NamedTuple):
    """Cells as text or, from a workbook, also as numbers. `lines` has each row's line or row number."""

    rows: Sequence[Sequence[Any]]
    lines: Sequence[int]
    delimiter: str
    merged: Sequence[tuple[tuple[int, int], tuple[int, int]]] = ()
    """The first and last cell of each merged range, as row and column from 0."""

    @property
    def has_broken_cells(self) -> bool:
        """Whether a quoted cell runs over the end of a line."""
        return bool(self.rows) and (self.lines[-1] > len(self.rows) or "\n" in "".join(map(str, self.rows[-1])))


def read_grid(sources: Sources, name: str, sheet: str | None, score: Score) -> Grid:
    data = sources.read(name)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal(name, "this is an old or password-protected workbook. Save it as xlsx or CSV, with no password")
    if data.startswith(b"PK\x03\x04"):
        from springline._files.workbooks import read_sheet

        return read_sheet(data, name, sheet, score, sources.warn)
    if sheet is not None:
        raise refusal(name, "this is a text file, which has no sheets. Remove `sheet`")
    text = decoded(data, name, sources.warn)
    if text.count("\n") > MOST_RECORDS + HEAD_ROWS:
        raise refusal(name, f"the table has more than the limit of {MOST_RECORDS // 1_000_000} million records")
    delimiter = _delimiter(text[:200_000], score)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows: list[Sequence[str]] = []
    lines = [1]
    try:
        for row in reader:
            rows.append(tuple(row))  # the garbage collector soon stops visiting a tuple of text
            lines.append(reader.line_num + 1)
    except csv.Error as error:
        raise refusal(name, f"cannot read this line ({error}). Check its quotation marks", lines[-1]) from None
    return Grid(rows, lines[:-1], delimiter)


def _delimiter(head: str, score: Score) -> str:
    if stated := re.match(r'"?sep=([,;\t|])', head):
        return stated[1]

    def best_header(delimiter: str) -> tuple[int, int]:
        rows = csv.reader(io.StringIO(head), delimiter=delimiter, skipinitialspace=True)
        try:
            return max(((score(row), len(row)) for row in islice(rows, HEAD_ROWS)), default=(0, 0))
        except csv.Error:
            return 0, 0

    return max("\t,;|", key=best_header)  # the tab is first, so that a lone column keeps its decimal commas
