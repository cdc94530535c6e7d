"""One `[[vary]]` table: a field, and the values that it takes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import springline as sl
from springline.units import Quantity, parse_quantity

KEYS = ("field", "start", "stop", "count", "values")


class Vary(NamedTuple):
    """Either listed `values`, or `steps` even steps from `start` to `stop`, which are numbers in `unit`."""

    field: str
    unit: str
    values: tuple[Any, ...] = ()
    start: float = 0.0
    stop: float = 0.0
    steps: int | None = None
    is_integer: bool = False

    def setting(self, index: int) -> Any:
        """The value at one step, as it would be typed."""
        if self.values:
            return self.values[index]
        assert self.steps is not None
        return self.typed(self.start + (self.stop - self.start) * index / max(self.steps - 1, 1))

    def typed(self, number: float, digits: int = 12) -> Any:
        number = float(f"{number:.{digits}g}") if abs(number) > 1e-12 * abs(self.stop - self.start) else 0.0
        if self.unit:
            return f"{number!r} {self.unit}".replace(".0 ", " ")
        return int(number) if self.is_integer and number.is_integer() else number

    def cell(self, setting: Any) -> Any:
        """A setting as a number in `unit` if it is one, and otherwise as it stands."""
        if isinstance(setting, bool | list | dict) or (isinstance(setting, str) and not self.unit):
            return setting
        if isinstance(setting, str) and not self.values:
            return float(setting.partition(" ")[0])
        measured = _measured(setting)
        if measured is None or not measured.is_compatible_with(unit := parse_quantity(f"1 {self.unit}")):
            return str(setting)
        return float(f"{measured.m_as(unit.units):.14g}") if self.unit else setting


def _measured(value: Any) -> Quantity | None:
    try:
        return parse_quantity(value)
    except sl.InputError:
        return None


def _unit_of(measured: Quantity | None) -> str:
    return "" if measured is None else f"{measured.units:~C}".replace("grad", "gon")


def read_vary(table: Mapping[str, Any], bridge: sl.Bridge) -> Vary:
    """Raises `InputError`, with the fields of this table."""
    path = table.get("field")
    if not isinstance(path, str):
        raise sl.InputError([sl.Fault("field", 'give the path of a field, such as "deck.spans.0"')])
    try:
        holds = bridge.field(path).holds
    except sl.InputError as error:
        raise sl.InputError([sl.Fault("field", f'cannot vary "{path[:80]}": {error.faults[0].message}')]) from None
    if faults := list(_faults(table)):
        raise sl.InputError(faults)
    if "values" in table:
        values = table["values"]
        if isinstance(values, Mapping):
            values = [f"{value} {values['unit']}" for value in values["values"]]
        unit = "" if holds == "text" else _unit_of(_measured(values[0]))
        return Vary(path, unit, tuple(values), steps=len(values))
    start, stop = parse_quantity(table["start"]), parse_quantity(table["stop"])
    if stop.to_root_units().units != start.to_root_units().units:  # finer than a dimension: 30 is no angle
        raise sl.InputError([sl.Fault("stop", "it is another kind of quantity than `start`. Check both units")])
    first, last, is_integer = float(start.magnitude), float(stop.m_as(start.units)), holds == "whole number"
    if is_integer and not (first.is_integer() and last.is_integer()):
        raise sl.InputError([sl.Fault("start", "this field is a whole number, so `start` and `stop` must be too")])
    if table.get("count") == 1 and first != last:
        raise sl.InputError([sl.Fault("count", "both ends are included, so give at least 2")])
    steps = table.get("count", int(abs(last - first)) + 1 if is_integer else None)
    return Vary(path, _unit_of(start), (), first, last, steps, is_integer)


def _faults(table: Mapping[str, Any]) -> Iterator[sl.Fault]:
    if "values" in table:
        values = table["values"]
        listed = values["values"] if isinstance(values, Mapping) and values.keys() == {"unit", "values"} else values
        if table.keys() & {"start", "stop", "count"}:
            yield sl.Fault("values", "give either `values`, or `start`, `stop` and `count`")
        if not isinstance(listed, list | tuple) or not listed:
            yield sl.Fault("values", "write a list with at least one value")
        return
    for key in ("start", "stop"):
        if key not in table:
            yield sl.Fault(key, "missing. Give `start` and `stop`, or `values`")
            continue
        try:
            parse_quantity(table[key])
        except sl.InputError as error:
            yield sl.Fault(key, str(error))
    if type(table.get("count", 1)) is not int or table.get("count", 1) < 1:
        yield sl.Fault("count", "write a whole number above 0")
