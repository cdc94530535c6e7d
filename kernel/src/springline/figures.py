"""Figures as plain data. A check says what to draw; a writer such as `report` decides how."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from numpy.typing import ArrayLike

__all__ = ["Axis", "Figure", "Limit", "Series"]


class Axis(NamedTuple):
    """An axis. Data are in SI and are shown in `unit`.

    With `categories`, data are positions in that list. `downward` draws positive values downwards.
    """

    label: str
    unit: str = ""
    log: bool = False
    downward: bool = False
    categories: Sequence[str] = ()


class Series(NamedTuple):
    """Points in SI. A NaN lifts the pen, so one series can hold many separate lines.

    `area` fills down to zero, `shape` fills a closed outline, `void` cuts one out, and `supports` marks bearings.
    An empty label leaves the series out of the legend.
    """

    label: str
    x: ArrayLike
    y: ArrayLike
    style: Literal["line", "dashed", "thin", "points", "marked", "bars", "area", "shape", "void", "supports"] = "line"


class Limit(NamedTuple):
    """A straight line across the figure, at an SI value on one axis."""

    label: str
    value: float
    axis: Literal["x", "y"] = "y"


class Figure(NamedTuple):
    """One plot, or with `to_scale` a drawing whose axes share one scale."""

    title: str
    x: Axis
    y: Axis
    series: Sequence[Series]
    limits: Sequence[Limit] = ()
    to_scale: bool = False
