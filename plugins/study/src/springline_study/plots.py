"""A sweep as curves against one varied field, or as a map of two with the pass boundary."""

import io
import textwrap
import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

import springline as sl
from springline.display import in_units, printable
from springline_study.axes import Vary
from springline_study.rows import PASSING, Row, status_of
from springline_study.studies import Column, Study

_SUFFIXES = (".svg", ".png", ".pdf")
_MOST_PLOTTED = 1_000_000
_GOOD, _BAD = "#1e7a3c", "#c62828"
_STYLE: Any = {
    "font.size": 9,
    "text.parse_math": False,
    "svg.hashsalt": "springline",
    "axes.formatter.useoffset": False,
}


class Plot:
    """Gathers the numbers as rows pass by. Raises `InputError` at once if the study cannot be drawn."""

    def __init__(self, study: Study, path: str) -> None:
        self._study, self._path, self._any_criterion = study, path, False
        if Path(path).suffix.lower() not in _SUFFIXES:
            raise sl.InputError(f"--plot needs a name that ends in one of {', '.join(_SUFFIXES)}")
        self._vary = [vary for vary in study.vary if vary.steps != 1] or study.vary[:1]  # one value only sets a field
        if len(self._vary) > 2 or study.size > _MOST_PLOTTED:
            raise sl.InputError("--plot draws one or two varied fields, and at most a million variants")
        first = len(study.vary) + 1
        self._places = [first + 1 + n for n, output in enumerate(study.outputs) if not output.is_list] + [first]
        self._values, self._passes = np.full((len(self._places), study.size), np.nan), np.zeros(study.size, bool)

    def watching(self, rows: Iterable[Row]) -> Iterator[Row]:
        for n, row in enumerate(rows):
            self._values[:, n] = [np.nan if row[place] in (None, "") else float(row[place]) for place in self._places]
            self._passes[n] = status_of(self._study, row) in PASSING
            self._any_criterion |= status_of(self._study, row) == "pass"
            yield row

    def save(self) -> None:
        import matplotlib.figure
        import matplotlib.style

        columns = [self._study.columns[place] for place in self._places]
        panels = [pair for pair in zip(columns, self._values, strict=True) if np.isfinite(pair[1]).any()]
        panels = panels or [(Column("passes", ""), self._passes.astype(float))]
        is_map, suffix = len(self._vary) == 2, Path(self._path).suffix.lower()
        content = io.BytesIO()
        with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # of glyphs that the font lacks
            canvas = matplotlib.figure.Figure((6.8, 0.8 + (3.2 if is_map else 1.9) * len(panels)), layout="constrained")
            all_axes = canvas.subplots(len(panels), sharex=True, squeeze=False)[:, 0]
            for axes, (column, values) in zip(all_axes, panels, strict=True):
                (self._map if is_map else self._curve)(axes, column, values)
            all_axes[-1].set_xlabel(_label(Column(*self._vary[0][:2])))
            legend = {
                text: line for axes in all_axes for line, text in zip(*axes.get_legend_handles_labels(), strict=True)
            }
            canvas.legend(legend.values(), legend, loc="outside upper center", ncols=3, frameon=False)
            dates: Any = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}}.get(suffix)
            canvas.savefig(content, format=suffix[1:], dpi=130, metadata=dates)
        sl.write_file(self._path, content.getvalue())

    def _curve(self, axes: Any, column: Column, values: Any) -> None:
        x, order = _positions(self._vary[0], axes.xaxis)
        values, passes = values[order], self._passes[order]
        axes.plot(x, values, color="#1f5fa8")
        size = 5 if len(x) <= 100 else 1.5
        good = (_GOOD, "passes") if self._any_criterion else ("#1f5fa8", "analysis only")
        for chosen, marker, colour, label in ((passes, "o", *good), (~passes, "x", _BAD, "does not pass")):
            if np.isfinite(values[chosen]).any():
                axes.plot(x[chosen], values[chosen], marker, color=colour, markersize=size, label=label)
        if column.name.endswith("utilisation"):
            axes.axhline(1, color=_BAD, linestyle="--", linewidth=1)
        axes.set_ylabel(_label(column))
        axes.grid(color="#e3e6ea")

    def _map(self, axes: Any, column: Column, values: Any) -> None:
        (x, across), (y, up) = map(_positions, self._vary, (axes.xaxis, axes.yaxis))
        values, passes = (grid.reshape(len(x), len(y))[across][:, up] for grid in (values, self._passes))
        x_edges, y_edges = _edges(x), _edges(y)
        mesh = axes.pcolormesh(x_edges, y_edges, values.T, cmap="viridis", rasterized=True)
        axes.figure.colorbar(mesh, ax=axes, label=_label(column))
        # The boundary follows the cells' edges, since nothing is known between two variants.
        i, j = np.nonzero(passes[1:] != passes[:-1])
        axes.vlines(x_edges[i + 1], y_edges[j], y_edges[j + 1], _BAD, linewidth=2.2, label="pass boundary")
        i, j = np.nonzero(passes[:, 1:] != passes[:, :-1])
        axes.hlines(y_edges[j + 1], x_edges[i], x_edges[i + 1], _BAD, linewidth=2.2)
        every = max(1, max(passes.shape) // 30)
        i, j = np.nonzero(~passes[::every, ::every])
        axes.plot(x[::every][i], y[::every][j], "x", color=_BAD, markersize=3.5, label="does not pass")
        axes.set_ylabel(_label(Column(*self._vary[1][:2])))


def _label(column: Column) -> str:
    unit = next(
        (shown.label for s in ("si", "us") if (shown := in_units(0, column.unit, s)).unit == column.unit), column.unit
    )
    name = column.name.partition("/")[2].replace("/", " ") or column.name
    return textwrap.fill(printable(name) + (f" [{unit}]" if unit else ""), 28, break_long_words=False)


def _positions(vary: Vary, axis: Any) -> tuple[Any, Any]:
    """A field's values in ascending order, and that order. Text and tables are spaced evenly."""
    cells = [vary.cell(vary.setting(n)) for n in range(vary.steps or 0)]
    if all(type(cell) in (int, float) for cell in cells):
        order = np.argsort(cells, kind="stable")
        return np.array(cells, dtype=float)[order], order
    axis.set_ticks(range(len(cells)), [printable(str(cell))[:24] for cell in cells])
    return np.arange(float(len(cells))), np.arange(len(cells))


def _edges(x: Any) -> Any:
    half = np.diff(x) / 2 if len(x) > 1 else np.array([0.5])
    return np.concatenate([[x[0] - half[0]], x[:-1] + half[: len(x) - 1], [x[-1] + half[-1]]])
