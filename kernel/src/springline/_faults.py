"""Bad input and broken plugins, as errors that name their place."""

import difflib
import re
import sys
import traceback
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_LONGEST_QUOTE = 70
_NOT_PLUGINS = ("springline", "attr", "numpy", "pint", "scipy")


class Fault(NamedTuple):
    """One thing wrong with the input. `field` is a dotted path, such as `loads.0.x`."""

    field: str
    message: str
    element: str = ""
    file: str = ""
    line: int | None = None

    def __str__(self) -> str:
        unit = "row" if self.file.lower().endswith((".xlsx", ".xlsm", ".xls", ".ods")) else "line"
        place = [
            self.file,
            f"{unit} {self.line}" if self.line else "",
            f"element {self.element}" if self.element else "",
            f"field {self.field}" if self.field else "",
        ]
        where = ", ".join(filter(None, place))
        return printable(f"{where}: {self.message}" if where else self.message)


class InputError(ValueError):
    """The input was refused. `faults` lists everything that is wrong with it."""

    def __init__(self, faults: str | Iterable[Fault]) -> None:
        self.faults = (Fault("", faults),) if isinstance(faults, str) else tuple(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class PluginError(RuntimeError):
    """A plugin broke while the input was read. The input itself may be right."""


def breakage(error: BaseException) -> str:
    """What a plugin's code raised, with the last line of that code, for its author."""
    text = f"{type(error).__name__}: {error}"
    if "'Term' does not support ufuncs" in text:
        text = "TypeError: numpy's functions take no terms. Use those of springline.maths, or the term's `value`"
    for frame, line in reversed(list(traceback.walk_tb(error.__traceback__))):
        package = frame.f_globals.get("__name__", "").partition(".")[0]
        if package not in _NOT_PLUGINS and package not in sys.stdlib_module_names:
            return f"{text} ({Path(frame.f_code.co_filename).name}, line {line})"
    return text


def under(key: str | int, error: InputError) -> list[Fault]:
    """The error's faults, seen from the table or list that holds `key`."""
    return [f._replace(field=f"{key}.{f.field}" if f.field else str(key)) for f in error.faults]


def printable(text: str) -> str:
    """`text` with control characters written out, so that they cannot act on a terminal."""
    return _UNPRINTABLE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def quoted(value: Any) -> str:
    """A short description of something that the user typed."""
    if isinstance(value, dict):
        return "a table"
    if isinstance(value, list | tuple):
        return "a list"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int) and value.bit_length() > 200:
        return "a huge number"
    text = str(value)
    text = text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"
    return f'"{text}"' if isinstance(value, str) else text


def nearest(name: object, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The known name that `name` most likely means."""
    by_lower = {candidate.lower(): candidate for candidate in known}
    close = difflib.get_close_matches(str(name)[:80].lower(), by_lower, n=1, cutoff=cutoff)
    return by_lower[close[0]] if close else None


def suggest(name: object, known: Iterable[str]) -> str:
    """A sentence with the nearest known name or, if none is near, the known names."""
    names = list(known)
    if close := nearest(name, names):
        return f'Did you mean "{close}"?'
    if not names:
        return "There are none."
    return f"Choose from: {', '.join(names[:40])}{', …' if len(names) > 40 else ''}."
