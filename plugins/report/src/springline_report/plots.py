"""A check's figure as inline SVG."""

import io
import re
import textwrap
import warnings
from collections.abc import Sequence
from typing import Any

import matplotlib
import matplotlib.figure
import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from springline.display import in_units, number, printable
from springline.figures import Axis, Figure, Series

_COLOURS = ("#1f5fa8", "#d9730d", "#2a8c55", "#7b4fa3", "#1798a5", "#8c6239", "#c2478f", "#6b7280")
_LIMIT = "#c62828"
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_WIDTH = 6.8
_MOST_POINTS = 2500
_STYLE: Any = {
    "font.size": 8.5,
    "svg.fonttype": "none",
    "svg.hashsalt": "springline",
    "text.parse_math": False,  # a name with $ in it is text
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#555b66",
    "axes.axisbelow": True,
    "grid.color": "#e3e6ea",
    "legend.frameon": False,
    "lines.linewidth": 1.4,
    "lines.markersize": 4,
}


def svg(figure: Figure, units: str) -> str:
    """Its ids all start with `figure-id`, which the page replaces to keep them apart."""
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore", UserWarning)  # of glyphs that only the browser's fonts have
        text = io.StringIO()
        metadata = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        _drawn(figure, units).savefig(text, format="svg", metadata=metadata, bbox_inches="tight", pad_inches=0.06)
    markup = re.sub(r"<style.*?</style>", "", text.getvalue()[text.getvalue().index("<svg") :], flags=re.DOTALL)
    return re.sub(r">\s+<", "><", re.sub(r"<[^>]*>", _compact, markup))


def _compact(tag: re.Match[str]) -> str:
    text = re.sub(r'\s+(xmlns(:xlink)?|version)="[^"]*"|(?<=<g) id="[^"]*"', "", tag[0]).replace("xlink:href", "href")
    text = re.sub(r'( id="|href="#|url\(#)', r"\1figure-id", text)
    text = re.sub(r"'DejaVu Sans'.*?sans-serif", "'DejaVu Sans',Verdana,sans-serif", text)
    return re.sub(r"\s+", " ", re.sub(r"(\.\d\d)\d+", r"\1", text))


def _drawn(figure: Figure, units: str) -> matplotlib.figure.Figure:
    canvas = matplotlib.figure.Figure(figsize=(_WIDTH, 3.6 if figure.to_scale else 2.7))
    axes = canvas.add_axes((0.1, 0.1, 0.88, 0.88))
    handles, coloured = [], 0
    bars = [series for series in figure.series if series.style == "bars"]
    for series in figure.series:
        x, y = (
            np.ravel(in_units(v, axis.unit, units).value) for v, axis in ((series.x, figure.x), (series.y, figure.y))
        )
        if series.style not in ("shape", "void", "supports", "thin") and (series.label or not coloured):
            coloured += 1  # a series with no label goes on with the one before it
        colour = _COLOURS[(coloured - 1) % len(_COLOURS)]
        if series.style == "bars":
            handle = _bars(axes, x, y, colour, [other is series for other in bars], figure)
        else:
            handle = _series(axes, series, *_thinned(x, y, series, figure), colour)
        handles.append((handle, series.label))
    for n, limit in enumerate(figure.limits):
        at = in_units(limit.value, getattr(figure, limit.axis).unit, units).value
        named = list(dict.fromkeys(other.label for other in figure.limits[: n + 1] if other.label))
        kind = named.index(limit.label) if limit.label else max(len(named) - 1, 0)
        line = axes.axhline if limit.axis == "y" else axes.axvline
        handles.append((line(at, color=_LIMIT, linewidth=1, linestyle=("--", ":", "-.", "-")[kind % 4]), limit.label))
    _axis(axes, "x", figure.x, units)
    _axis(axes, "y", figure.y, units)
    if figure.to_scale:
        _to_scale(axes)
    else:
        axes.grid(True)
        if not figure.y.log and min(axes.get_ylim()) < 0 < max(axes.get_ylim()):
            axes.axhline(0, color="#555b66", linewidth=0.6, zorder=1)
    _legend(axes, handles)
    return canvas


def _series(axes: Axes, series: Series, x: Any, y: Any, colour: str) -> Any:
    if series.style in ("shape", "void"):
        fill = "#dfe4ea" if series.style == "shape" else "white"
        return next(iter(axes.fill(x, y, facecolor=fill, edgecolor="#3c434d", linewidth=0.9, zorder=0.8)), None)
    if series.style == "area":
        axes.plot(x, y, color=colour, linewidth=1)
        return axes.fill_between(x, y, color=colour, alpha=0.2, linewidth=0)
    looks: dict[str, Any] = {
        "line": {},
        "dashed": {"linestyle": "--"},
        "thin": {"linewidth": 0.7, "color": "#6b7280"},
        "points": {"linestyle": "", "marker": "o", "markersize": 4.5 if len(x) < 200 else 1.8, "markeredgewidth": 0},
        "marked": {"marker": "o"},
        "supports": {"linestyle": "", "marker": 6, "markersize": 9, "color": "#22262c", "clip_on": False},
    }
    return axes.plot(x, y, **{"color": colour} | looks[series.style])[0]


def _bars(axes: Axes, x: Any, y: Any, colour: str, among: Sequence[bool], figure: Figure) -> Any:
    """Series that share a position stand side by side there."""
    if len(x) > 300 or figure.x.log:
        return axes.vlines(x[:_MOST_POINTS], 0, y[:_MOST_POINTS], color=colour, linewidth=3 if len(x) < 50 else 1)
    all_x = [np.ravel(series.x) for series in figure.series if series.style == "bars"]
    shared = len(np.unique(np.concatenate(all_x))) < sum(len(np.unique(own)) for own in all_x)
    count, place = (len(among), among.index(True)) if shared else (1, 0)
    gaps = np.diff(np.unique(x))
    width = 0.75 * (1 if figure.x.categories or not len(gaps) else gaps.min()) / count
    return axes.bar(x + (place - (count - 1) / 2) * width, y, width, color=colour) if len(x) else None


def _thinned(x: Any, y: Any, series: Series, figure: Figure) -> tuple[Any, Any]:
    """One point for each cell of a fine grid, so that outliers stay. matplotlib thins plain lines itself."""
    if series.style not in ("points", "marked", "area") or len(x) <= _MOST_POINTS:
        return x, y
    scaled = [np.log(abs(v) + 1e-300) if axis.log else v for v, axis in ((x, figure.x), (y, figure.y))]
    for cells in (400, 200, 100, 50):
        grid = [np.nan_to_num((v - np.nanmin(v)) / (np.nanmax(v) - np.nanmin(v)) * cells).round() for v in scaled]
        kept = np.sort(np.unique(grid[0] * (cells + 1) + grid[1], return_index=True)[1])
        if len(kept) <= _MOST_POINTS:
            break
    return x[kept], y[kept]


def _axis(axes: Axes, name: str, axis: Axis, units: str) -> None:
    drawn, unit = getattr(axes, f"{name}axis"), in_units(0.0, axis.unit, units).label
    label = printable(axis.label) + (f" [{unit}]" if unit else "")
    drawn.set_label_text(textwrap.fill(label, 40 if name == "y" else 100))
    if axis.categories:
        names = [textwrap.shorten(printable(text), 28, placeholder="…") or text[:28] for text in axis.categories]
        every = -(-len(names) // 40)
        crowded = name == "x" and len(names[::every]) * (max(map(len, names)) + 1) > 90
        slant = {"rotation": 40, "ha": "right", "rotation_mode": "anchor"} if crowded else {}
        drawn.set_ticks(range(0, len(names), every), [printable(text) for text in names[::every]], **slant)
    else:
        if axis.log:
            getattr(axes, f"set_{name}scale")("log")
        low, high = sorted(drawn.get_view_interval())
        tick = FuncFormatter(_power_of_ten if axis.log and (high > 1e7 or low < 1e-4) else _plain)
        drawn.set_major_formatter(tick)
        drawn.set_minor_formatter(tick if axis.log and high < 8 * low else NullFormatter())
        if axis.log and 8 * low <= high < 200 * low:
            drawn.set_major_locator(LogLocator(subs=(1, 2, 5)))
    if axis.downward:
        drawn.set_inverted(True)


def _plain(value: float, _position: int) -> str:
    return number(value if abs(value) > 1e-13 else 0.0, 6)


def _power_of_ten(value: float, _position: int) -> str:
    mantissa, exponent = f"{value:.0e}".split("e")
    return f"{mantissa}×10{str(int(exponent)).translate(_RAISED)}".removeprefix("1×")


def _to_scale(axes: Axes) -> None:
    """A flat or a narrow drawing gets room round it, so that its ticks can be read."""
    (x0, x1), (y0, y1) = axes.get_xlim(), axes.get_ylim()
    width, height = abs(x1 - x0), abs(y1 - y0)
    more_x, more_y = max(0, 0.7 * height - width) / 2, max(0, 0.14 * width - height) / 2
    axes.set_xlim(x0 - np.sign(x1 - x0) * more_x, x1 + np.sign(x1 - x0) * more_x)
    axes.set_ylim(y0 - np.sign(y1 - y0) * more_y, y1 + np.sign(y1 - y0) * more_y)
    axes.set_aspect("equal")
    if height < 0.3 * width:
        axes.yaxis.set_major_locator(MaxNLocator(3))


def _legend(axes: Axes, handles: Sequence[tuple[Any, str]]) -> None:
    by_label = {printable(label)[:70]: handle for handle, label in reversed(handles) if label and handle is not None}
    labels = list(dict.fromkeys(printable(label)[:70] for _, label in handles if printable(label)[:70] in by_label))[
        :30
    ]
    if labels:
        columns = max(1, min(len(labels), 100 // (max(map(len, labels)) + 7)))
        place: dict[str, Any] = {"loc": "lower center", "bbox_to_anchor": (0.5, 1.0), "borderaxespad": 0.2}
        axes.legend([by_label[label] for label in labels], labels, ncols=columns, columnspacing=1.4, **place)
