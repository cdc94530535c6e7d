"""Finding a table's header, and which field each of its columns is."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from springline._elements.fields import Field
from springline._elements.forms import plain_name
from springline._faults import Fault, InputError, nearest, quoted, suggest
from springline._files.grids import HEAD_ROWS, Grid
from springline._units.convert import Unit, unit_named
from springline._units.numbers import split_number

_WITH_UNIT = re.compile(r"([^\[(]*)(?:\[(.*)\]|\((.*)\))", re.DOTALL)
_ROW_NUMBER = {"no", "no.", "nr", "nr.", "num"}


class Column(NamedTuple):
    place: int
    heading: str
    unit: str


class Header:
    """The columns of one records file. `mapping` gives the heading of a field, where that is not its name."""

    def __init__(self, fields: Mapping[str, Field], mapping: Mapping[str, str], ignored: Sequence[str]) -> None:
        self._fields, self._mapping = fields, mapping
        self._ignored = {plain_name(name_and_unit(heading)[0]) for heading in ignored}
        self._exact = {name: name for name in fields if name not in mapping}
        self._exact |= {name_and_unit(heading)[0]: name for name, heading in mapping.items()}
        plain = [plain_name(heading) for heading in self._exact]
        self._plain = {
            key: name for key, name in zip(plain, self._exact.values(), strict=True) if plain.count(key) == 1
        }
        self.columns: dict[str, Column] = {}
        self.faults: list[Fault] = []
        self.width = 0

    def score(self, row: Sequence[Any]) -> int:
        return len({self._field(name_and_unit(cell)[0]) for cell in row[:1000] if isinstance(cell, str)} - {None})

    def _field(self, heading: str) -> str | None:
        if plain_name(heading) in self._ignored:
            return None
        return self._exact.get(heading) or self._plain.get(plain_name(heading))

    def read(self, grid: Grid, warn: Callable[[str], None]) -> int:
        """Fill in `columns` and `faults`, and return the first row below the header and its units."""
        scores = [self.score(row) for row in grid.rows[:HEAD_ROWS]]
        if not any(scores):
            wanted = ", ".join(self._exact)
            raise InputError(f"found no header row. It must name the columns {wanted}, or `columns` must map them")
        top = scores.index(max(scores))
        self.width, line = len(grid.rows[top]), grid.lines[top]
        columns = [Column(place, *name_and_unit(cell)) for place, cell in enumerate(grid.rows[top])]
        start = next((n for n in range(top + 1, len(grid.rows)) if any(map(filled, grid.rows[n]))), len(grid.rows))
        if start < len(grid.rows) and self._is_units_row(grid.rows[start], columns):
            columns = [self._with_unit(column, grid.rows[start], grid.lines[start]) for column in columns]
            start += 1
        spare = []
        for column in columns:
            name = self._field(column.heading)
            if name is None:
                spare.append(column)
            elif name in self.columns:
                self.faults.append(Fault(name, f"two columns are headed {quoted(column.heading)}. Keep one", line=line))
            else:
                stated = name_and_unit(self._mapping.get(name, ""))[1]
                self.columns[name] = column._replace(unit=column.unit or stated)
        absent = [name for name in self._fields if name not in self.columns]
        for column in spare:
            cells = [row[column.place] for row in grid.rows[start : start + HEAD_ROWS] if column.place < len(row)]
            if plain_name(column.heading) in self._ignored or not (column.heading or any(map(filled, cells))):
                continue
            if name := self._mistaken_for(column, cells, [name for name in absent if name not in self._mapping]):
                absent.remove(name)
                message = (
                    f"the unknown column {quoted(column.heading)} could be the absent field {name}. Rename it, or add "
                    f'columns = {{ {name} = "{column.heading}" }} or ignore = ["{column.heading}"] beside `file`'
                )
                self.faults.append(Fault(name, message, line=line))
            else:
                warn(f"the column {quoted(column.heading) if column.heading else column.place + 1} is ignored")
        for name in absent:
            if name in self._mapping:
                hint = suggest(self._mapping[name], [column.heading for column in spare])
                self.faults.append(Fault(name, f"there is no column {quoted(self._mapping[name])}. {hint}", line=line))
            elif self._fields[name].required:
                self.faults.append(
                    Fault(name, f"there is no column for this field: {self._fields[name].doc}", line=line)
                )
        return start

    def _is_units_row(self, row: Sequence[Any], columns: Sequence[Column]) -> bool:
        measured = [
            row[column.place]
            for column in columns[: len(row)]
            if (name := self._field(column.heading)) and self._fields[name]._form.kind and filled(row[column.place])
        ]
        return any(_unit_in(cell) is not None and cell.strip() != "-" for cell in measured) and all(
            isinstance(cell, str) and not re.fullmatch(r"[-+−\d\s.,eE]*\d", cell.strip()) for cell in measured
        )

    def _with_unit(self, column: Column, row: Sequence[Any], line: int) -> Column:
        below = _bare(str(row[column.place])) if column.place < len(row) else ""
        if below and column.unit and _unit_in(below) != _unit_in(column.unit) and self._field(column.heading):
            message = f"the column {quoted(column.heading)} has two units, {quoted(column.unit)} and {quoted(below)}"
            self.faults.append(Fault("", message + ". Keep one", line=line))
        return column._replace(unit=column.unit or below)

    def _mistaken_for(self, column: Column, cells: Sequence[Any], absent: Sequence[str]) -> str | None:
        heading = plain_name(column.heading)
        unit = _unit_in(column.unit) if column.unit else next(filter(None, map(_own_unit, cells)), None)
        for name in absent:
            kind = self._fields[name]._form.kind
            if unit and unit.atoms and kind and kind.accepts(unit):
                return name
        for name in absent:
            short = heading.startswith(name.lower()) and len(heading) <= len(name) + 2 and heading not in _ROW_NUMBER
            if short or name.lower() in re.split(r"[\W_]+", heading):
                return name
        return nearest(heading, absent, 0.75)


def filled(cell: Any) -> bool:
    return not isinstance(cell, str) or bool(cell.strip())


def name_and_unit(cell: Any) -> tuple[str, str]:
    text = " ".join(str(cell)[:200].split())
    found = _WITH_UNIT.fullmatch(text)
    return (found[1].strip(), (found[2] or found[3] or "").strip()) if found else (text, "")


def _bare(text: str) -> str:
    text = text.strip()
    return text[1:-1] if text[:1] + text[-1:] in ("[]", "()") else text


def _unit_in(cell: Any) -> Unit | None:
    try:
        return unit_named(_bare(cell)) if isinstance(cell, str) and len(cell) < 64 else None
    except InputError:
        return None


def _own_unit(cell: Any) -> Unit | None:
    try:
        return _unit_in(split_number(cell)[1] or None) if isinstance(cell, str) else None
    except InputError:
        return None
