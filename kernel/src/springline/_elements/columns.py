"""Reading the cells below a header, a whole column at a time."""

import re
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from springline._elements.fields import Field
from springline._elements.forms import MOST_FAULTS, Measured, Text
from springline._elements.headers import Column, filled
from springline._faults import Fault, InputError, quoted
from springline._units.convert import NO_UNIT, Array, Unit, is_quantity, joined, split, unit_named
from springline._units.kinds import check_unit
from springline._units.numbers import GROUPED_ONCE, plain_text, split_number

_TRUTHS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


class Numbers(NamedTuple):
    """A column of magnitudes in one unit, with NaN where a value is absent."""

    magnitudes: Array
    unit: Unit


def as_numbers(values: Sequence[Any]) -> Numbers:
    pairs = [split(value) if is_quantity(value) else (np.nan if value is None else value, None) for value in values]
    unit = next((unit for _, unit in pairs if unit), NO_UNIT)
    return Numbers(np.array([n * ((own or unit).factor / unit.factor) for n, own in pairs], dtype=float), unit)


def decimal_mark(columns: Iterable[Sequence[Any]], delimiter: str) -> str:
    """The mark that a table's numbers show to be decimal, or "" if `1,500` and `1.500` could each mean either."""
    columns = list(columns)
    if delimiter == "," and not any("," in "".join(cells) for cells in columns):
        return "."
    marks = set()
    for cells in columns:
        for cell in {cell for cell in cells if isinstance(cell, str)}:
            digits = re.search(r"\d*[.,][\d.,]*\d", plain_text(cell[:64]))
            if digits and not GROUPED_ONCE.fullmatch(digits[0]):
                last = re.findall("[.,]", digits[0])[-1]
                marks.add(last if digits[0].count(last) == 1 else ",."[last == ","])
    if len(marks) == 1:
        return marks.pop()
    return "" if marks or delimiter == ";" or (delimiter != "," and any(map(_looks_grouped, columns))) else "."


def _looks_grouped(cells: Sequence[Any]) -> bool:
    """`1.500` beside `950`: fixed decimals would give both a point, and free ones would drop the last zero."""
    texts = {cell.strip(" -+−") for cell in cells if isinstance(cell, str)} - {"0"}
    return any(map(str.isdigit, texts)) and any(text[-1:] == "0" and GROUPED_ONCE.fullmatch(text) for text in texts)


def read_column(field: Field, column: Column, cells: Sequence[Any], decimal: str) -> Numbers | list[Any]:
    """A column's values. A fault's `field` is the row's position, or empty for the column as a whole."""
    unit = None
    if column.unit and field._form.kind is not None:
        unit = unit_named(column.unit)
        check_unit(unit, field._form.kind, f"the unit {quoted(column.unit)} of the column {quoted(column.heading)}")
    measured = isinstance(field._form, Measured)
    if measured and (numbers := _plain_numbers(field, column, cells, unit, decimal)) is not None:
        return numbers
    if set(map(type, cells)) == {str} and isinstance(field._form, Text) and all(texts := list(map(str.strip, cells))):
        return texts
    # Each distinct cell is read once. Its type is part of the key, since TRUE equals 1.
    keys = cells if set(map(type, cells)) == {str} else list(zip(map(type, cells), cells, strict=True))
    read, refused = {}, {}
    for key, cell in dict(zip(keys, cells, strict=True)).items():
        try:
            read[key] = _read_cell(field, cell, unit, decimal)
        except InputError as error:
            refused[key] = f"in the column {quoted(column.heading)}: {error}"
            if len(refused) >= MOST_FAULTS:
                break
    if refused:
        faults = (Fault(str(row), refused[key]) for row, key in enumerate(keys) if key in refused)
        raise InputError(islice(faults, MOST_FAULTS))
    values = list(map(read.__getitem__, keys))
    return as_numbers(values) if measured else values


def _plain_numbers(
    field: Field, column: Column, cells: Sequence[Any], unit: Unit | None, decimal: str
) -> Numbers | None:
    """The quick way, for a column that holds only good bare numbers and empty cells."""
    types = set(map(type, cells))
    if types == {str}:
        text = "\0".join(cells)
        if not decimal or re.search(rf"[^-+\deE\0 {decimal}]", text, re.ASCII):
            return None
        cells = text.replace(",", ".").split("\0") if decimal == "," else cells
    elif not types <= {int, float, str} or any(cell for cell in cells if type(cell) is str):
        return None
    try:
        complete = [np.nan if cell == "" else cell for cell in cells] if "" in cells else cells
        numbers = np.fromiter(map(float, complete), float, len(cells))
    except ValueError:
        return None
    absent, kind = np.isnan(numbers), field._form.kind
    assert kind is not None
    if unit is None and kind.unit and not absent.all():
        raise InputError(f'the column {quoted(column.heading)} has no unit. Head it "{column.heading} [{kind.unit}]"')
    unit = unit or unit_named(kind.unit)
    given = numbers[~absent] * unit.factor
    within = (
        all(bound.holds(given, bound.limit).all() for bound in field._bounds) and (abs(given) <= kind.largest).all()
    )
    if not within or (field.required and absent.any()):
        return None
    default = as_numbers([field._default_value])
    numbers[absent] = default.magnitudes[0] * default.unit.factor / unit.factor
    return Numbers(numbers, unit)


def _read_cell(field: Field, cell: Any, unit: Unit | None, decimal: str) -> Any:
    if not filled(cell):
        if field.required:
            raise InputError("the cell is empty, and this field is required")
        return field._default_value
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e15:
        cell = int(cell)
    cell = cell.strip() if isinstance(cell, str) else cell
    form = field._form
    truth = _TRUTHS.get(str(cell).lower())
    if truth is not None and form.fits(True) and (form.kind is None or not str(cell).isdigit()):
        return truth
    if form.kind is None or isinstance(cell, bool):
        return field._read(cell if form.fits(cell) and not isinstance(cell, float) else str(cell))
    rest = ""
    if isinstance(cell, str):
        if not re.search(r"\d", cell):
            return field._read(cell)
        if not decimal and re.match(rf"\D*{GROUPED_ONCE.pattern}(?![\d.,])", plain_text(cell)):
            raise InputError(f"{quoted(cell)} is ambiguous: the mark may be decimal or group thousands. Use neither")
        cell, rest = split_number(cell, "," if decimal == "," else ".")
    elif not isinstance(cell, int | float):
        raise InputError(f"found the date or time {quoted(cell)}. Format the cell as a number, and type it again")
    own = unit_named(rest) if rest else unit
    return field._read(joined(cell, own) if own and own.atoms else cell)
