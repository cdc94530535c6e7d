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

_WITH_UNIT = re.compile(r"(.*?)(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\))", re.DOTALL)
_NUMBER = re.compile(r"[-+−]? ?[.,]?\d[-+\d\s.,'eE]*")
_DASHES = ("-", "–", "−")
_ROW_NUMBER = {"no", "no.", "nr", "nr.", "num"}


class Column(NamedTuple):
    place: int
    heading: str
    unit: str


class Header:
    """The columns of one records file. `mapping` gives the heading of a field, where that is not its name."""

    def __init__(self, fields: Mapping[str, Field], mapping: Mapping[str, str], ignored: Sequence[str]) -> None:
        self._fields, self._mapping = fields, mapping
        self._ignored = [name_and_unit(heading) for heading in ignored]
        self._exact = {name: name for name in fields if name not in mapping}
        self._exact |= {name_and_unit(heading)[0]: name for name, heading in mapping.items()}
        plain = [plain_name(heading) for heading in self._exact]
        self._plain = {
            key: name for key, name in zip(plain, self._exact.values(), strict=True) if plain.count(key) == 1
        }
        self.columns: dict[str, Column] = {}
        self.faults: list[Fault] = []
        self.top = self.width = self.last_heading = 0
        """The header's place among the rows, its number of cells, and the place of the last that is not empty."""
        self.places: list[int] = []
        self.measured: list[int] = []
        self.unheaded: list[int] = []
        """The places of the columns that are read, of those with numbers, and of blank headings in or beside them."""

    def score(self, row: Sequence[Any]) -> int:
        return len({self._field(name_and_unit(cell)[0]) for cell in row[:1000] if isinstance(cell, str)} - {None})

    def measured_in(self, row: Sequence[Any]) -> list[int]:
        """The places at which `row` names a field that holds numbers."""
        names = (self._field(name_and_unit(cell)[0]) for cell in row[:1000])
        return [place for place, name in enumerate(names) if name and self._fields[name]._form.kind]

    def _field(self, heading: str) -> str | None:
        return self._exact.get(heading) or self._plain.get(plain_name(heading))

    def read(self, grid: Grid, warn: Callable[[str], None]) -> int:
        """Fill in the attributes, and return the first row below the header and its units."""
        scores = [self.score(row) for row in grid.rows[:HEAD_ROWS]]
        if not any(scores):
            wanted = ", ".join(self._exact)
            raise InputError(f"found no header row. It must name the columns {wanted}, or `columns` must map them")
        top = self.top = scores.index(max(scores))
        columns = [Column(place, *name_and_unit(cell)) for place, cell in enumerate(grid.rows[top])]
        self.width, self.last_heading = len(columns), max(column.place for column in columns if column.heading)
        start = next((n for n in range(top + 1, len(grid.rows)) if any(map(filled, grid.rows[n]))), len(grid.rows))
        if start < len(grid.rows) and self._is_units_row(grid.rows[start], columns):
            columns = [self._with_unit(column, grid.rows[start], grid.lines[start]) for column in columns]
            start += 1
        spare = self._assign(self._not_ignored(columns), grid.lines[top])
        self._account_for(spare, grid.rows[start : start + HEAD_ROWS], grid.lines[top], warn)
        self.places = [column.place for column in self.columns.values()]
        self.measured = [column.place for name, column in self.columns.items() if self._fields[name]._form.kind]
        first = min(column.place for column in columns if column.heading)
        self.unheaded = [c.place for c in spare if not c.heading and first < c.place <= self.last_heading + 1]
        return start

    def _not_ignored(self, columns: Sequence[Column]) -> list[Column]:
        """Each name in `ignore` takes the columns that it fits best, so that ignoring "n" keeps "N"."""
        ignored = set()
        for heading, unit in self._ignored:
            alike = [column for column in columns if plain_name(column.heading) == plain_name(heading)]
            same = [column for column in alike if column.heading == heading] or alike
            ignored.update([column for column in same if unit and column.unit == unit] or same)
        return [column for column in columns if column not in ignored]

    def _assign(self, columns: Sequence[Column], line: int) -> list[Column]:
        """Give each field its column, and return the columns that are left."""
        spare = []
        for column in columns:
            name = self._field(column.heading)
            if name is None:
                spare.append(column)
            elif name in self.columns:
                message = f"two columns are headed {quoted(column.heading)}. Keep one, or list the other in `ignore`"
                self.faults.append(Fault(name, message, line=line))
            else:
                stated = name_and_unit(self._mapping.get(name, ""))[1]
                self.columns[name] = column._replace(unit=column.unit or stated)
        return spare

    def _account_for(
        self, spare: Sequence[Column], rows: Sequence[Sequence[Any]], line: int, warn: Callable[[str], None]
    ) -> None:
        """A fault or a warning for each column with no field, and a fault for each field that needs a column."""
        absent = [name for name in self._fields if name not in self.columns]
        for column in spare:
            cells = [row[column.place] for row in rows if column.place < len(row)]
            if not (column.heading or any(map(filled, cells))):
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

    def _is_units_row(self, row: Sequence[Any], columns: Sequence[Column]) -> bool:
        measured = [
            row[column.place]
            for column in columns[: len(row)]
            if (name := self._field(column.heading)) and self._fields[name]._form.kind and filled(row[column.place])
        ]
        # A dash alone may be a record with no value, unless it is all that the row has.
        cells = [cell for cell in row if filled(cell)]
        dashes = [cell for cell in cells if str(cell).strip() in _DASHES]
        units = [cell for cell in measured if _unit_in(cell) is not None and cell not in dashes]
        return bool(units or dashes == cells) and all(isinstance(c, str) and not is_number(c) for c in measured)

    def _with_unit(self, column: Column, row: Sequence[Any], line: int) -> Column:
        below = _bare(str(row[column.place])) if column.place < len(row) else ""
        if (
            below not in ("", *_DASHES)
            and column.unit
            and _unit_in(below) != _unit_in(column.unit)
            and self._field(column.heading)
        ):
            message = f"the column {quoted(column.heading)} has two units, {quoted(column.unit)} and {quoted(below)}"
            self.faults.append(Fault("", message + ". Keep one", line=line))
        return column._replace(unit=column.unit or below)

    def _mistaken_for(self, column: Column, cells: Sequence[Any], absent: Sequence[str]) -> str | None:
        """The absent field that an unknown column could be: by its unit, its name, or the field's description."""
        heading, has_numbers = plain_name(column.heading), any(map(is_number, cells))
        kinds = {name: kind for name in absent if (kind := self._fields[name]._form.kind)}
        units = [_loose_unit(column.unit)] if column.unit else [*map(_own_unit, cells)]
        units += _units_within(column.heading) if has_numbers and not any(units) else []
        for name, kind in kinds.items():
            if any(unit and unit.atoms and (kind.accepts(unit) or kind.is_weight_of(unit)) for unit in units):
                return name
        words = re.findall(r"[^\W_]+", heading)
        for name in absent:
            stems = {heading, *(words[:1] if has_numbers and name in kinds else ())} - _ROW_NUMBER
            if name.lower() in words or any(s.startswith(name.lower()) and len(s) <= len(name) + 2 for s in stems):
                return name
        for name in kinds if has_numbers and not any(units) else ():  # "Shear" for V, which is the "shear force"
            described = re.findall(r"\w+", self._fields[name].doc.lower().partition(",")[0])[:2]
            if any(len(word) > 3 and word in described for word in words):
                return name
        return nearest(heading, absent, 0.75)


def is_number(cell: Any) -> bool:
    """Whether a cell looks like a bare number."""
    return bool(_NUMBER.fullmatch(cell.strip())) if isinstance(cell, str) else type(cell) in (int, float)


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


def _loose_unit(text: str) -> Unit | None:
    """Also one that is refused for its uncertain size, since its kind is clear."""
    return _unit_in(re.sub(r"\b(?:[Tt]on[sf]?|k|T)\b", "kN", text))


def _units_within(heading: str) -> list[Unit | None]:
    """What could be the unit in a heading such as "Moment kNm", "Moment / kNm" or "Moment (kNm) max"."""
    ends = [heading[gap.end() :] for gap in re.finditer(r"[\s_,/:]+", heading)]
    return [_loose_unit(text) for text in [*ends, *re.findall(r"\[.*?\]|\(.*?\)", heading)] if text]


def _own_unit(cell: Any) -> Unit | None:
    try:
        return _unit_in(split_number(cell)[1] or None) if isinstance(cell, str) else None
    except InputError:
        return None
