"""A frame to scale, with its moments or its buckling mode."""

import numpy as np

from springline.figures import Axis, Figure, Series
from springline_mechanics.analysis.frame import LoadedFrame
from springline_mechanics.arrays import Array
from springline_mechanics.buckling import Buckling
from springline_mechanics.drawing import strokes
from springline_mechanics.frames import Frame

_DRAWN_SIZE = 0.1
"""The largest moment or movement, as a share of the frame's diagonal."""


def moment_drawing(loaded: LoadedFrame) -> Figure:
    frame, share = loaded.frame, np.linspace(0, 1, 17)
    moments = loaded.moments(share)
    if not moments.any():
        return _drawing("The frame, which has no bending moment", frame)
    start, end = frame.nodes[frame.members.T][:, :, None]
    right = (end - start)[..., ::-1] * [1, -1] / frame.lengths[:, None, None]
    offsets = moments * (_DRAWN_SIZE * loaded.diagonal / abs(moments).max())
    outlines = np.hstack([start, start + (end - start) * share[:, None] + right * offsets[..., None], end])
    return _drawing("Bending moments, on the side in tension", frame, _lines("M", outlines[frame.EI > 0]))


def buckling_mode(loaded: LoadedFrame, fine: Frame, root: Buckling) -> Figure:
    moved = fine.nodes + root.mode[:, :2] * [1, -1] * _DRAWN_SIZE * loaded.diagonal
    return _drawing("Buckling mode", loaded.frame, _lines("mode", moved[fine.members])._replace(style="dashed"))


def _lines(label: str, points: Array) -> Series:
    return Series(label, strokes(points[..., 0]), strokes(points[..., 1]))


def _drawing(title: str, frame: Frame, *overlay: Series) -> Figure:
    ends, is_beam = frame.nodes[frame.members], frame.EI > 0
    (x, z), (hinge_x, hinge_z) = (
        frame.nodes[frame.supports.any(1)].T,
        ends[is_beam[:, None] & (frame.end_springs == 0)].T,
    )
    series = [
        _lines("beams", ends[is_beam]),
        _lines("bars", ends[~is_beam])._replace(style="thin"),
        *overlay,
        Series("", x, z, "supports"),
        Series("hinge", hinge_x, hinge_z, "points"),
    ]
    return Figure(title, Axis("x", "m"), Axis("z", "m"), [line for line in series if np.size(line.x)], to_scale=True)
