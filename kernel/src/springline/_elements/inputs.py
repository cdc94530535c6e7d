"""An element's values as a flat list, for reports and for comparing revisions."""

from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from springline._elements.declare import table_form
from springline._elements.fields import as_typed
from springline._elements.records import Records
from springline._elements.tables import is_table

_MOST_ROWS = 200


class Input(NamedTuple):
    """One field. `path` is dotted, as in `loads.0.x`, and `value` is what `typed` was read as.

    Records from a file have one entry that names it. The rows follow, unless a file has more than 200.
    """

    path: str
    typed: str
    value: Any
    origin: Literal["file", "default"]
    doc: str


def inputs_of(made: Any, prefix: str = "", by_default: bool = False) -> Iterator[Input]:
    for name, field in table_form(type(made)).fields.items():
        value, path, given = getattr(made, name), prefix + name, name in made._given
        if value is None or (isinstance(value, tuple | Records) and not value and not given):
            continue
        raw = made._given[name] if given else field.default
        default = by_default or not given
        entry = Input(path, "", value, "default" if default else "file", field.doc)
        if is_table(type(value)):
            if isinstance(raw, str):
                yield entry._replace(typed=raw)
            yield from inputs_of(value, f"{path}.", default)
        elif isinstance(value, tuple | Records) and value and is_table(type(value[0])):
            if file := getattr(value, "_file", ""):
                yield entry._replace(
                    typed=f"{file if isinstance(raw, Records) else as_typed(raw)} ({len(value):,} records)"
                )
            for index, row in enumerate(value if not file or len(value) <= _MOST_ROWS else ()):
                yield from inputs_of(row, f"{path}.{index}.", default)
        else:
            yield entry._replace(typed=as_typed(raw))
