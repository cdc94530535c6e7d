"""An element's inputs for the page: a row for each field, and a table for each list of records."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import springline as sl

_INDEX = re.compile(r"\.(\d+)\.")
_MOST_RECORDS = 200
_MOST_COLUMNS = 7
_LONGEST_TEXT = 4000


class Fields(NamedTuple):
    entries: list[sl.Input]
    kind: str = "fields"


class RecordTable(NamedTuple):
    path: str
    columns: list[str]
    rows: list[tuple[str, list[sl.Input | None]]]
    omitted: int
    defaults: str
    kind: str = "records"


def input_blocks(inputs: Sequence[sl.Input]) -> Iterator[Fields | RecordTable]:
    for path, entries in groupby(map(_shortened, inputs), _list_of):
        if not path:
            yield Fields(list(entries))
            continue
        tables: dict[str, dict[str, dict[str, sl.Input]]] = {}
        for entry in entries:  # a list within a record has a table of its own, with rows such as 1.0
            *keys, column = _INDEX.split(entry.path)
            tables.setdefault(".".join(keys[::2]), {}).setdefault(".".join(keys[1::2]), {})[column] = entry
        for name, by_row in tables.items():
            yield from _record_tables(name, by_row)


def _record_tables(path: str, by_row: dict[str, dict[str, sl.Input]]) -> Iterator[RecordTable]:
    """A field that has its default in every record is said once, and a wide table is cut into even parts."""
    records = list(by_row.values())
    columns = list(dict.fromkeys(column for cells in records for column in cells))
    typed = [c for c in columns if any(c not in cells or cells[c].origin != "default" for cells in records)] or columns
    defaults = ", ".join(f"{c} = {records[0][c].typed}" for c in columns if c not in typed and records[0][c].typed)
    size = math.ceil(len(typed) / math.ceil(len(typed) / _MOST_COLUMNS))
    for first in range(0, len(typed), size):
        some = typed[first : first + size]
        rows = [(row, [cells.get(column) for column in some]) for row, cells in list(by_row.items())[:_MOST_RECORDS]]
        yield RecordTable(path, some, rows, len(by_row) - len(rows), "" if first else defaults)


def _list_of(entry: sl.Input) -> str:
    return _INDEX.split(entry.path)[0] if _INDEX.search(entry.path) else ""


def _shortened(entry: sl.Input) -> sl.Input:
    if len(entry.typed) <= _LONGEST_TEXT:
        return entry
    return entry._replace(typed=f"{entry.typed[: _LONGEST_TEXT - 100]} … {entry.typed[-100:]} (shortened)")
