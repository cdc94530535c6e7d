"""Running the checks of a bridge."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Iterator, Mapping
from fnmatch import fnmatchcase
from typing import Any

import attrs
import numpy as np

from springline._calc.calc import Calc, Skipped
from springline._calc.checks import Check
from springline._calc.results import SEVERITY, Result, Status, sentences, verdict, worst_status
from springline._calc.steps import Criterion
from springline._elements.tables import placed
from springline._faults import InputError, breakage, quoted, suggest
from springline._run.bridge import Bridge, load


@attrs.frozen(eq=False, repr=False)
class Run:
    """The results of one bridge, in the order they were run. Look one up with `run[element, check]`."""

    bridge: Bridge
    results: tuple[Result, ...]
    problems: tuple[str, ...] = ()
    """Broken plugins, or why a file was refused. Checks may be missing, so a run with any is never a pass."""
    left_out: tuple[tuple[str, str], ...] = ()
    """The element and check of each result that `only` or `skip` left out."""

    @property
    def status(self) -> Status:
        return Status.ERROR if self.problems else worst_status(result.status for result in self.results)

    @property
    def utilisation(self) -> float | None:
        """The largest of any result."""
        return max((result.utilisation for result in self.results if result.utilisation is not None), default=None)

    @property
    def exit_status(self) -> int:
        """0 all good; 1 a check failed or is out of scope; 2 nothing was checked; 3 a check or a plugin broke."""
        return {Status.ERROR: 3, Status.SKIPPED: 2, Status.FAIL: 1, Status.OUT_OF_SCOPE: 1}.get(self.status, 0)

    def worst_first(self) -> list[Result]:
        def rank(result: Result) -> tuple[int, float]:
            unmeasured = np.inf if result.status is Status.FAIL else -np.inf
            return SEVERITY[result.status], -(unmeasured if result.utilisation is None else result.utilisation)

        return sorted(self.results, key=rank)

    def document(self, units: str = "si") -> dict[str, Any]:
        """The result document that `check --format json` prints."""
        from springline._writers.documents import run_document

        return run_document(self, units)

    def __getitem__(self, key: tuple[str, str]) -> Result:
        if not isinstance(key, tuple):
            raise TypeError('a result is looked up by its element and check, as in run["deck", "plugin.check"]')
        element, check = key
        for result in self.results:
            if result.element == element and result.check == check:
                return result
        if element not in self.bridge.elements:
            raise KeyError(f"there is no element {quoted(element)}. {suggest(element, self.bridge.elements)}")
        known = [result.check for result in self.results if result.element == element]
        raise KeyError(f"{quoted(element)} has no result of {quoted(check)}. {suggest(check, known)}")

    def __iter__(self) -> Iterator[Result]:
        return iter(self.results)

    def __len__(self) -> int:
        return len(self.results)

    def __repr__(self) -> str:
        return f"<Run of {len(self)} checks: {self.status}, utilisation {self.utilisation}>"

    def _repr_html_(self) -> str:
        from springline._writers.notebook import run_html

        return run_html(self)


def run(
    bridge: Bridge | str | os.PathLike[str] | Mapping[str, Any],
    *,
    only: str | Iterable[str] | None = None,
    skip: str | Iterable[str] | None = None,
) -> Run:
    """Run every check that applies. `only` and `skip` are globs of a check's id, or of `element/check`.

    A check that breaks gives an `error` result. Bad input raises `InputError`.
    """
    bridge = bridge if isinstance(bridge, Bridge) else load(bridge)
    plugins = bridge.plugins
    sheets = {id: _ElementRun(bridge, id) for id in bridge.elements}
    wanted, unwanted = _globs(only), _globs(skip)
    for glob in wanted:  # a misspelt glob beside a good one would silently drop checks
        if not any(_matches([glob], id, check) for id in sheets for check in plugins.checks):
            raise InputError(f"no check matches {quoted(glob)}. {suggest(glob, plugins.checks)}")
    results, left_out, faults, problems = [], [], [], list(plugins.problems)
    with np.errstate(all="ignore"):
        for id, sheet in sheets.items():
            if not sheet.checks:
                problems.append(f"no check applies to the element {quoted(id)}, of the type {bridge.type_of(id).id}")
            for check in sheet.checks:
                if (wanted and not _matches(wanted, id, check)) or _matches(unwanted, id, check):
                    left_out.append((id, check))
                    continue
                try:
                    results.append(sheet.result(check))
                except InputError as error:
                    faults += [placed(fault, sheet.element)._replace(element=id) for fault in error.faults]
                    break
    if faults:
        raise bridge._located(faults)
    for result in results:
        problems += plugins._observe(result)
    return Run(bridge, tuple(results), tuple(dict.fromkeys(problems)), tuple(left_out))


def _globs(globs: str | Iterable[str] | None) -> list[str]:
    return [globs] if isinstance(globs, str) else list(globs or ())


def _matches(globs: list[str], element: str, check: str) -> bool:
    return any(
        glob == f"{element}/{check}" or fnmatchcase(f"{element}/{check}" if "/" in glob else check, glob)
        for glob in globs
    )


class _ElementRun:
    """One element's checks, with the analyses and results that they share."""

    def __init__(self, bridge: Bridge, id: str) -> None:
        self.id, self.element, self.factors = id, bridge.elements[id], bridge.factors
        self.checks = {check.id: check for check in bridge.plugins.checks_for(bridge.type_of(id).id)}
        self.analyses: dict[Hashable, Any] = {}
        self._results: dict[str, Result | None] = {}

    def result(self, check_id: str) -> Result:
        if check_id not in self.checks:
            raise LookupError(f"no check {check_id} applies to this element. {suggest(check_id, self.checks)}")
        if check_id not in self._results:
            self._results[check_id] = None
            self._results[check_id] = self._worked(self.checks[check_id])
        result = self._results[check_id]
        if result is None:
            raise RecursionError(f"{check_id} waits for its own result")
        return result

    def _worked(self, check: Check) -> Result:
        calc, stopped = Calc(self), None
        try:
            if (returned := check.function(self.element, calc)) is not None:
                raise TypeError(f"a check returns nothing, not {returned!r}. State a criterion with calc.require")
        except InputError:
            raise
        except (Exception, SystemExit) as error:
            stopped = error
        status, utilisation, message, lines = verdict(calc._lines)
        drawings = tuple(calc._drawings)
        if isinstance(stopped, Skipped):
            fails = any(isinstance(line, Criterion) and not line.holds for line in lines)
            if fails or status is Status.ERROR:  # a skip never hides a failure
                message = sentences([message, f"the rest {stopped}"])
            else:
                status, utilisation, message, lines, drawings = Status.SKIPPED, None, str(stopped), (), ()
        elif stopped is not None:
            status, utilisation, drawings = Status.ERROR, None, ()
            message = sentences([breakage(stopped), message])
        not_checked = tuple(dict.fromkeys(calc._not_checked))
        return Result(
            self.id, check.id, status, utilisation, message, check.title, check.clause, lines, not_checked, drawings
        )
