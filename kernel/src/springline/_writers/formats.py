"""The kernel's own output formats, which join through the same hook as any other."""

from __future__ import annotations

import importlib
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from springline.hookspecs import Format, hookimpl

if TYPE_CHECKING:
    from springline._run.runner import Run


@hookimpl
def springline_formats() -> list[Format]:
    return [
        Format("text", partial(_write, "terminal", "as_table"), "a short table, worst first"),
        Format("json", partial(_write, "documents", "as_json"), "the result document, with every value"),
        Format("csv", partial(_write, "documents", "as_csv"), "a row for each result"),
        Format("junit", partial(_write, "documents", "as_junit"), "JUnit XML, for a build server"),
    ]


def _write(module: str, function: str, runs: Sequence[Run], units: str) -> str:
    """Imports the writer only when it is used, to keep start-up short."""
    return str(getattr(importlib.import_module(f"springline._writers.{module}"), function)(runs, units))
