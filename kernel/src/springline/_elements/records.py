"""Lists of records, typed in the bridge file or read from a CSV or xlsx file beside it."""

from __future__ import annotations

import os
import warnings
from collections.abc import Mapping, Sequence
from itertools import islice
from operator import itemgetter
from pathlib import Path
from typing import Any, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from springline._elements.columns import Numbers, as_numbers, decimal_mark, read_column
from springline._elements.fields import Field
from springline._elements.forms import LONGEST_LIST, MOST_FAULTS, Form, Listed, Measured, Schema, object_schema
from springline._elements.headers import Header
from springline._elements.rows import data_rows
from springline._elements.tables import Table, own_faults
from springline._faults import Fault, InputError, quoted, suggest, under
from springline._files.grids import MOST_RECORDS, read_grid
from springline._files.sources import Sources, current_sources
from springline._units.convert import NO_UNIT, joined
from springline._units.kinds import NUMBER

Row = TypeVar("Row")
Columns = dict[str, Numbers | list[Any]]

_TEXT: Schema = {"type": "string"}
_SOURCE = {
    "file": _TEXT,
    "sheet": _TEXT,
    "columns": {"type": "object", "additionalProperties": _TEXT},
    "ignore": {"type": "array", "items": _TEXT},
}


class Records(Sequence[Row]):
    """A long table, held as columns. A field annotated `Records[Row]` takes what `tuple[Row, ...]` takes.

    `Row.validate` is run row by row, which is slow: test the columns in the element's own `validate`.
    """

    def __init__(self, _row: type[Row], _columns: Columns, _lines: Sequence[int], _file: str = "") -> None:
        self._row, self._columns, self._lines, self._file = _row, _columns, _lines, _file

    def column(self, name: str) -> NDArray[Any]:
        """One field of every row: SI numbers with NaN where absent, or else objects such as text."""
        column = self._columns[name]
        if isinstance(column, Numbers):
            return column.magnitudes * column.unit.factor
        return np.fromiter(column, object, len(column))

    def __len__(self) -> int:
        return len(self._lines)

    @overload
    def __getitem__(self, index: int) -> Row: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Row, ...]: ...
    def __getitem__(self, index: int | slice) -> Row | tuple[Row, ...]:
        if isinstance(index, slice):
            return tuple(self[n] for n in range(len(self))[index])
        values = {name: _entry(column, index) for name, column in self._columns.items()}
        row: Row = object.__new__(self._row)
        vars(row).update(values, _given={name: value for name, value in values.items() if value is not None})
        return row

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Records) and tuple(self) == tuple(other)

    def __hash__(self) -> int:
        return hash((self._row, len(self)))

    def __repr__(self) -> str:
        return f"<{len(self)} records{f' from {self._file}' if self._file else ''}>"


def _entry(column: Numbers | list[Any], index: int) -> Any:
    if not isinstance(column, Numbers):
        return column[index]
    number = float(column.magnitudes[index])
    if number != number:
        return None
    return joined(number, column.unit) if column.unit.atoms else number


class _FromFile(tuple[Any, ...]):
    _file: str
    _lines: Sequence[int]


class Recorded(Listed):
    """A list of tables, which may also be named as a file."""

    def __init__(self, entry: Form, *, as_columns: bool) -> None:
        super().__init__(entry)
        self.name, self._as_columns = "list of records", as_columns

    def read(self, raw: Any) -> Any:
        if isinstance(raw, Records) and self._as_columns and raw._row is self._table.cls:
            return raw
        if not _names_a_file(raw):
            rows = super().read(raw)
            if not self._as_columns:
                return rows
            cells = {name: [getattr(row, name) for row in rows] for name in self._table.fields}
            return Records(self._table.cls, self._held(cells), range(len(rows)))
        fields = self._fields()
        name, columns, lines = _read_file(raw, fields, MOST_RECORDS if self._as_columns else LONGEST_LIST)
        if self._as_columns:
            absent = {key: [field._default_value] * len(lines) for key, field in fields.items() if key not in columns}
            return _validated(Records(self._table.cls, self._held(absent) | columns, lines, name))
        tables = [{key: _entry(column, n) for key, column in columns.items()} for n in range(len(lines))]
        try:
            read = _FromFile(super().read([{k: v for k, v in table.items() if v is not None} for table in tables]))
        except InputError as error:
            raise InputError(_in_file(fault, name, lines) for fault in error.faults) from None
        read._file, read._lines = name, lines
        return read

    @property
    def _table(self) -> Table:
        table: Table = next(self.tables())
        return table

    def _fields(self) -> dict[str, Field]:
        """The columns of a file. An empty cell is left to its own row's table, since a union may have several."""
        if self._as_columns:
            return self._table.fields
        tables = list(self.tables())
        fields = {name: field for table in tables for name, field in table.fields.items()}
        return {
            name: field
            if all(name in table.fields and table.fields[name].required for table in tables)
            else Field(name, field._form, field._declared._replace(default=None))
            for name, field in fields.items()
        }

    def _held(self, cells: Mapping[str, list[Any]]) -> Columns:
        fields = self._table.fields
        return {
            name: _numbers(values) if isinstance(fields[name]._form, Measured) else values
            for name, values in cells.items()
        }

    def entries(self, raw: Any) -> list[Any]:
        if _names_a_file(raw):
            raise InputError("these records are in a file. Change the file, or set the whole list")
        if not isinstance(raw, list | tuple | Records):
            raise self.refused(raw, "a list of tables in square brackets, or the name of a CSV or xlsx file")
        return super().entries(list(raw))

    def fits(self, raw: Any) -> bool:
        return isinstance(raw, list | tuple | Records) or _names_a_file(raw)

    def schema(self) -> Schema:
        return {"anyOf": [{"type": "array", "items": self.entry.schema()}, _TEXT, object_schema(_SOURCE, ["file"])]}


def _validated(records: Records[Any]) -> Records[Any]:
    rows = records if hasattr(records._row, "validate") else ()
    faults = (fault for n, row in enumerate(rows) for fault in under(n, InputError(own_faults(row, "validate"))))
    if first := list(islice(faults, MOST_FAULTS)):
        raise InputError(_in_file(fault, records._file, records._lines) for fault in first)
    return records


def _numbers(values: list[Any]) -> Numbers:
    if all(value is values[0] for value in values):  # a default
        first = as_numbers(values[:1])
        return Numbers(first.magnitudes.repeat(len(values)), first.unit)
    return as_numbers(values)


def _names_a_file(raw: Any) -> bool:
    return isinstance(raw, str | os.PathLike) or (isinstance(raw, Mapping) and bool(raw.keys() & _SOURCE.keys()))


def _in_file(fault: Fault, name: str, lines: Sequence[int]) -> Fault:
    row = next((int(key) for key in fault.field.split(".") if key.isdigit()), None)
    return fault._replace(file=name, line=fault.line if row is None else lines[row])


def _source(raw: Any, fields: Mapping[str, Field]) -> tuple[str, str | None, Mapping[str, str], Sequence[str]]:
    source = raw if isinstance(raw, Mapping) else {"file": raw}
    file, sheet, mapping, ignored = (source.get(key) for key in _SOURCE)
    faults = [Fault(str(key), f"unknown field. {suggest(key, _SOURCE)}") for key in source if key not in _SOURCE]
    if not isinstance(file, str | os.PathLike) or not file:
        faults.append(Fault("file", "give the name of a CSV or xlsx file"))
    if not isinstance(sheet, str | None):
        faults.append(Fault("sheet", f"found {quoted(sheet)}. Write the sheet's name in quotes"))
    if not isinstance(ignored, list | tuple | None) or not all(isinstance(name, str) for name in ignored or ()):
        faults.append(Fault("ignore", 'write a list of headings, such as ["Mz"]'))
    if not isinstance(mapping, Mapping | None) or not all(isinstance(name, str) for name in (mapping or {}).values()):
        faults.append(Fault("columns", 'write each field with its heading, such as { M = "My" }'))
    else:
        unknown = [key for key in mapping or {} if key not in fields]
        faults += [Fault(f"columns.{key}", f"unknown field. {suggest(key, fields)}") for key in unknown]
    if faults:
        raise InputError(faults)
    return str(file), sheet, mapping or {}, ignored or ()


def _read_file(raw: Any, fields: Mapping[str, Field], most: int) -> tuple[str, Columns, Sequence[int]]:
    name, sheet, mapping, ignored = _source(raw, fields)
    sources = current_sources() or Sources(Path())
    header = Header(fields, mapping, ignored)
    grid = read_grid(sources, name, sheet, header.score)

    def warn(text: str) -> None:
        sources.warn(f"{name}: {text}")

    try:
        start = header.read(grid, warn)
    except InputError as error:
        raise InputError(fault._replace(file=name) for fault in error.faults) from None
    rows, lines, doubts = data_rows(grid, start, header, warn)
    faults = (header.faults + doubts)[:MOST_FAULTS]
    if not rows or len(rows) > most:
        problem = f"the table has {len(rows):,} records, and the limit is {most:,}" if rows else "there are no records"
        raise InputError(fault._replace(file=name) for fault in faults or [Fault("", problem)])
    cells = {key: list(map(itemgetter(column.place), rows)) for key, column in header.columns.items()}
    decimal = decimal_mark((cells[key] for key in cells if fields[key]._form.kind), grid.delimiter)
    columns: Columns = {}
    for key, column in header.columns.items():
        try:
            read = columns[key] = read_column(fields[key], column, cells[key], decimal)
            if isinstance(read, Numbers) and fields[key]._form.kind is NUMBER:
                columns[key] = Numbers(read.magnitudes * read.unit.factor, NO_UNIT)
        except InputError as error:
            top = grid.lines[header.top]  # where a fault of the whole column is; `_in_file` places the others
            faults += [f._replace(field=f"{f.field}.{key}" if f.field else key, line=top) for f in error.faults]
    if faults:
        raise InputError(_in_file(fault, name, lines) for fault in faults)
    if current_sources() is None:
        for text in sources.warnings:
            warnings.warn(text, stacklevel=2)
    return name, columns, lines
