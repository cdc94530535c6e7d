"""The arch from the side, to scale."""

import numpy as np

from springline.figures import Axis, Figure, Series
from springline_arch.analysis.geometry import Geometry
from springline_arch.analysis.model import Forces
from springline_arch.analysis.stability import Root
from springline_mechanics.arrays import Array


def _drawing(title: str, *series: Series) -> Figure:
    return Figure(title, Axis("x", "m"), Axis("y", "m"), series, to_scale=True)


def _offset(geometry: Geometry, distance: Array) -> tuple[Array, Array]:
    """The points at a distance above the axis, square to it."""
    points = geometry.points
    return points.x - distance * np.sin(points.theta), points.y + distance * np.cos(points.theta)


def _rib(geometry: Geometry) -> list[Series]:
    points, series = geometry.points, []
    if points.sections.has_fibres:
        top, bottom = _offset(geometry, points.sections.z_top), _offset(geometry, -points.sections.z_bottom)
        x, y = (np.concatenate([upper, lower[::-1], upper[:1]]) for upper, lower in zip(top, bottom, strict=True))
        series.append(Series("rib", x, y, "shape"))
    return [*series, Series("axis", points.x, points.y, "thin"), Series("", [0, geometry.span], [0, 0], "supports")]


def elevation(geometry: Geometry) -> Figure:
    marks = {"panel points": geometry.mesh.panel_points, "hinges": geometry.hinges}
    marked = [
        Series(name, x, np.interp(x, geometry.mesh.x, geometry.y), "points") for name, x in marks.items() if len(x)
    ]
    return _drawing("Elevation", *_rib(geometry), *marked)


def thrust_line(geometry: Geometry, G: Forces) -> list[Figure]:
    """There is none unless some of the rib is compressed."""
    if not np.any(G.N < 0):
        return []
    line = _offset(geometry, G.M / np.where(G.N < 0, -G.N, np.nan))
    return [_drawing("Thrust line of the permanent load", *_rib(geometry), Series("thrust line", *line))]


def form(x: Array, y: Array, parabola: Array) -> Figure:
    return _drawing("Funicular axis", Series("funicular", x, y), Series("parabola", x, parabola, "dashed"))


def buckling_mode(root: Root) -> Figure:
    mode = root.mode
    scale = root.x[-1] / 25 / np.hypot(mode.u, mode.deflection).max()
    buckled = Series("mode", root.x + scale * mode.u, root.y - scale * mode.deflection)
    return _drawing("Buckling mode", Series("axis", root.x, root.y, "thin"), buckled)
