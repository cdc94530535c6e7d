"""Results for a person at a terminal. All of a user's words go in as `Text`, so none is read as markup."""

import os
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from rich import box
from rich.console import Console, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from springline._calc.results import Result, Status
from springline._calc.steps import Criterion, Heading, Line, Note, Step
from springline._faults import printable
from springline._run.runner import Run
from springline.display import summary, utilisation, worked

_PIPED_WIDTH = 200
_STYLES = {
    Status.ERROR: "bold magenta",
    Status.FAIL: "bold red",
    Status.OUT_OF_SCOPE: "bold yellow",
    Status.PASS: "green",
    Status.INFO: "cyan",
    Status.SKIPPED: "dim",
}


def plain(text: object, style: str = "") -> Text:
    return Text(printable(str(text)), style)


def rendered(parts: Iterable[RenderableType]) -> str:
    """With colour and the terminal's width if standard output is one."""
    width = None if sys.stdout.isatty() or "COLUMNS" in os.environ else _PIPED_WIDTH
    console = Console(width=width, markup=False, emoji=False, highlight=False)
    with console.capture() as captured:
        for part in parts:
            console.print(part)
    return "".join(line.rstrip() + "\n" for line in captured.get().split("\n")[:-1])


def grid(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for heading in headings:
        table.add_column(heading, overflow="fold", justify="right" if heading == "util." else "left")
    for row in rows:
        table.add_row(*(cell if isinstance(cell, Text) else plain(cell) for cell in row))
    return table


def as_table(runs: Sequence[Run], units: str) -> str:
    return "\n".join(rendered(_table(run, units)) for run in runs)


def _table(run: Run, units: str) -> Iterator[RenderableType]:
    yield plain(" · ".join(filter(None, [run.bridge.project.get("name"), run.bridge.name])), "bold")
    results, several = run.worst_first(), len(run.bridge.elements) > 1
    rows = [
        (_status(result.status), utilisation(result.utilisation), result.element, result.check, summary(result, units))
        for result in results
    ]
    table = grid(["status", "util.", "element", "check", "governing"], rows)
    for column, cells in zip(table.columns[:4], zip(*rows, strict=True), strict=False):
        longest = max(len(column.header), *map(len, cells))  # type: ignore[arg-type]
        column.width = min(longest, 34 if several or column.header != "element" else 16)
    if rows:
        yield table
    counts = ", ".join(f"{count} {status}" for status, count in Counter(result.status for result in results).items())
    if run.left_out:
        counts = ", ".join(filter(None, [counts, f"{len(run.left_out)} left out by --only or --skip"]))
    verdict = "NOTHING WAS CHECKED" if run.status is Status.SKIPPED else run.status.upper()
    yield Text.assemble("\n", (verdict, f"bold {_STYLES[run.status]}"), f": {counts}")
    if run.problems:
        yield plain("A plugin is broken, so checks may be missing.", _STYLES[Status.ERROR])


def _status(status: Status) -> Text:
    return Text(status.value, _STYLES[status])


def explained(run: Run, result: Result, units: str) -> str:
    return rendered(_explanation(run, result, units))


def _explanation(run: Run, result: Result, units: str) -> Iterator[RenderableType]:
    yield plain(f"{result.element} · {result.check}", "bold")
    yield plain(result.title)
    if result.clause:
        yield plain(f"Clause: {result.clause}", "dim")
    yield ""
    for line in result.lines:
        if isinstance(line, Heading):
            yield Text("\n") + plain(line.text, "bold")
        else:
            for indent, text in enumerate(_line(line, units), 1):
                yield Padding(text, (0, 0, 0, 2 * indent), expand=False)
    ratio = "" if result.utilisation is None else f", utilisation {utilisation(result.utilisation)}"
    words = summary(result, units)
    yield Text.assemble("\n", _status(result.status), ratio, f": {words}" if words else "")
    element_type = run.bridge.type_of(result.element)
    if result.not_checked:
        yield plain(f"Not checked here: {'; '.join(result.not_checked)}", "dim")
    if element_type.not_checked or element_type.unconfirmed:
        yield plain(f"For the limits of the method, see: springline describe {element_type.id}", "dim")


def _line(line: Line, units: str) -> Iterator[Text]:
    if isinstance(line, Note | Heading):
        yield plain(f"Note: {line.text}", "italic")
        return
    work = worked(line, units)
    if isinstance(line, Step):
        text, asides = plain(work.text), [work.remark, line.note, line.clause]
    elif isinstance(line, Criterion):
        words = ": ".join(filter(None, [line.what, work.text]))
        ratio = "" if line.utilisation is None else f", utilisation {utilisation(line.utilisation)}"
        mark = plain("holds" if line.holds else "FAILS", _STYLES[Status.PASS if line.holds else Status.FAIL])
        text, asides = mark + plain(f"  {words}{ratio}"), [work.remark, line.clause]
    elif line.holds:
        if not work.parts:
            return
        text, asides = plain("valid", _STYLES[Status.PASS]) + plain(f"  {work.text}"), []
    else:
        mark = plain("OUT OF SCOPE", _STYLES[Status.OUT_OF_SCOPE])
        text, asides = mark + plain(f"  {line.reason}"), [f"needs {work.text}" if work.parts else "", work.remark]
    yield text + plain(f"   [{'; '.join(filter(None, asides))}]" if any(asides) else "", "dim")
    if work.sample:
        yield plain(f"for example {work.sample.text}", "dim")
