"""The shape of a rib, and form finding."""

from functools import partial

import numpy as np

import springline as sl
from springline.maths import sqrt
from springline_arch.analysis.axes import chord_lengths, found_form, parabola
from springline_arch.analysis.geometry import geometry_of
from springline_arch.checks.common import StationLists
from springline_arch.elements import Form, Rib
from springline_arch.figures import elevations


@sl.check("arch.geometry", clause="Beyer 2012, III and IV")
def geometry(rib: Rib, calc: sl.Calc) -> None:
    """The axis, the sections and the weight of the rib.

    `rib_weight` is given also when `self_weight` is false.
    """
    shape = calc.shared(geometry_of)
    points, sections = shape.points, shape.points.sections
    L, f = calc.given(L=rib.span, f=rib.rise)
    lists = StationLists(calc, shape)
    lists.add("y", points.y, "m", f"height of the axis: {rib.shape}")
    lists.add("slope", points.theta, "deg", "slope θ of the axis")
    law = "by the secant law" if rib.inertia_law == "secant" else "of the gross section"
    lists.add("area", sections.area, "m**2", law)
    lists.add("inertia", sections.inertia, "m**4", law)
    calc.found("area_min", sections.area.min(), "m**2", "smallest along the rib")
    calc.found("area_max", sections.area.max(), "m**2", "largest along the rib")
    calc.let("rise_ratio", f / L)
    calc.found("rib_length", shape.lengths.sum(), "m", "∫ ds along the axis")
    calc.found("rib_weight", shape.weights.sum(), "kN", "∫ unit weight × A ds")
    calc.figure(partial(elevations.elevation, shape))


@sl.check("arch.funicular", clause="Beyer 2012, II (Hooke's chain)")
def funicular(form: Form, calc: sl.Calc) -> None:
    """The axis that carries the given loads without bending.

    With `rib_weight` alone it is the catenary; with `deck_load` alone and no `panels`, the parabola.
    """
    mesh, axis = found_form(form)
    L, f = calc.given(L=form.span, f=form.rise)
    stations, search = mesh.cuts(mesh.stations), mesh.search_points()
    calc.found("x", mesh.stations, "m", "stations, from the left springing")
    how = "the simple beam's {}, with the rib's weight on the axis that was found"
    M0, Q0 = axis.load.at(stations)
    moments, shears = (
        calc.found("M0", M0, "kN*m", how.format("moment")),
        calc.found("Q0", Q0, "kN", how.format("shear")),
    )
    for name, reaction in zip(("V_left", "V_right"), axis.load.reactions, strict=True):
        calc.found(name, reaction, "kN", "upward reaction")
    crown = calc.found("M0_crown", axis.load.at(mesh.cuts(float(L) / 2))[0][0], "kN*m", "M0 at midspan")
    H = calc.let("thrust", crown / f, "kN")
    calc.let("y", moments / H, "m", note="height of the axis")
    calc.let("N", -sqrt(H**2 + shears**2), "kN")
    calc.found("rib_length", chord_lengths(mesh, axis.load.M0 / axis.thrust).sum(), "m", "∫ ds along the axis")
    y, y_parabola = axis.curve(search)[0], parabola(float(L), float(f))(search)[0]
    calc.found("parabola_offset", np.abs(y - y_parabola).max(), "m", "largest vertical distance from the parabola")
    calc.figure(partial(elevations.form, search.x, y, y_parabola))
