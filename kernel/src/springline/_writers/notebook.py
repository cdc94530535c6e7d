"""Results as HTML with MathML, for a notebook."""

from html import escape

from springline._calc.results import Result, Status
from springline._calc.steps import Criterion, Heading, Line, Note, Step
from springline._display.words import entry_names
from springline._faults import printable
from springline._run.runner import Run
from springline.display import summary, utilisation, worked

_COLOURS = {Status.ERROR: "#a3299b", Status.FAIL: "#c62828", Status.OUT_OF_SCOPE: "#b26a00", Status.PASS: "#2e7d32"}


def run_html(run: Run) -> str:
    head = "".join(f"<th>{name}</th>" for name in ("status", "utilisation", "element", "check", "governing"))
    rows = [
        _row(_status(r.status), utilisation(r.utilisation), _text(r.element), _text(r.check), _text(summary(r)))
        for r in run.worst_first()
    ]
    problems = "".join(f"<p>{_text(problem)}</p>" for problem in run.problems)
    return f"<div><p>{_status(run.status)}</p>{problems}<table><tr>{head}</tr>{''.join(rows)}</table></div>"


def result_html(result: Result) -> str:
    ratio = "" if result.utilisation is None else f", utilisation {utilisation(result.utilisation)}"
    return (
        f"<div><p><b>{_text(result.element)} · {_text(result.check)}</b><br>{_text(result.title)} "
        f"<i>{_text(result.clause)}</i></p><table>{''.join(map(_line, result.lines))}</table>"
        f"<p>{_status(result.status)}{ratio}: {_text(summary(result))}</p></div>"
    )


def _line(line: Line) -> str:
    if isinstance(line, Heading):
        return _row(f"<b>{_text(line.text)}</b>", _text(entry_names(line.entries)) if line.entries else "")
    if isinstance(line, Note):
        return _row(_text(line.text), "")
    work = worked(line)
    between = " = " if work.symbol else " : "
    maths = between.join(f'<math displaystyle="true">{part.mathml}</math>' for part in work.parts)
    if isinstance(line, Step):
        return _row(maths, _text("; ".join(filter(None, [work.remark, line.note, line.clause]))))
    if isinstance(line, Criterion):
        return _row(maths, f"{_status(Status.PASS if line.holds else Status.FAIL)} {_text(line.what)}")
    if line.holds:
        return _row(maths, "within the method's range") if maths else ""
    return _row(maths, f"{_status(Status.OUT_OF_SCOPE)} {_text(line.reason)}")


def _row(*cells: str) -> str:
    return "<tr>" + "".join(f'<td style="text-align:left">{cell}</td>' for cell in cells) + "</tr>"


def _status(status: Status) -> str:
    return f'<b style="color:{_COLOURS.get(status, "inherit")}">{status}</b>'


def _text(text: str) -> str:
    return escape(printable(text)).replace("$", "<span>$</span>")  # a notebook would take $…$ for LaTeX
