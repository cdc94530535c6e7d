"""Half of the rib, pinned at its springing and held by one stay, under its own weight."""

from typing import NamedTuple

import numpy as np

import springline as sl
from springline.maths import cos, sin
from springline_arch.analysis.geometry import Geometry, Sections
from springline_arch.analysis.loads import Load
from springline_mechanics.arrays import SAME_POINT, Array


class Half(NamedTuple):
    """The forces at the distances `a` from the springing, and the `sheet` on which the stay force is worked."""

    sheet: sl.Calc
    stay_force: sl.Term
    a: Array
    N: Array
    M: Array
    sections: Sections


def stayed_half(calc: sl.Calc, geometry: Geometry, x_s: sl.Term, beta: sl.Term, *, mirrored: bool) -> Half:
    """The left half, or the right one `mirrored`."""
    L, mesh, sense = geometry.span, geometry.mesh, -1 if mirrored else 1
    springing, stay, angle = L * mirrored, min(float(x_s), L / 2), float(beta)
    whole = geometry.at(mesh.search_points([L / 2, springing + sense * stay]))
    inner = whole.cuts.right != mirrored  # on the side of its x that faces the crown
    reach = abs(whole.x - springing) + np.where(inner, SAME_POINT, -SAME_POINT)
    rows = np.flatnonzero(reach < L / 2)[::sense]
    points = whole.taken(rows)
    a, theta, held = abs(points.x - springing), sense * points.theta, reach[rows] < stay
    # The weight beyond each cut, and its moment, follow from the simple beam's M0 and Q0 there and at the crown.
    M0, Q0 = Load.by_chord(mesh.x, geometry.weights).at(points.cuts)
    weight, moment = sense * (Q0 - Q0[-1]), M0[-1] - M0 - sense * Q0[-1] * (L / 2 - a)
    sheet, half = calc.trial(), "right" if mirrored else "left"
    M_w = sheet.found("M_weight", moment[0], "kN*m", f"moment of the {half} half's weight about its springing")
    y_s = sheet.found("y_s", np.interp(stay, a, points.y), "m", "height of the axis at the stay")
    F = sheet.let("stay_force", M_w / (x_s * sin(beta) + y_s * cos(beta)), "kN")
    M = held * float(F) * ((stay - a) * np.sin(angle) + (float(y_s) - points.y) * np.cos(angle)) - moment
    M[[0, -1]] = 0
    return Half(sheet, F, a, -np.sin(theta) * weight - held * float(F) * np.cos(theta + angle), M, points.sections)
