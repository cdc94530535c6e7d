"""The rib's axis, its sections along that axis, and its permanent load."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

import springline as sl
from springline.units import si
from springline_arch.analysis import axes
from springline_arch.analysis.loads import Load, applied_load
from springline_arch.analysis.mesh import Cuts, Mesh
from springline_arch.elements import Rib
from springline_mechanics.arrays import Array, nearest
from springline_mechanics.vocabulary import Rectangle

_STEEPEST = 500


class Sections(NamedTuple):
    """Gross properties by cut. A fibre distance that is not known is NaN."""

    area: Array
    inertia: Array
    z_top: Array
    z_bottom: Array

    @property
    def depth(self) -> Array:
        return self.z_top + self.z_bottom

    @property
    def has_fibres(self) -> bool:
        return bool(np.isfinite(self.depth).all())


class Points(NamedTuple):
    """Cuts, with the true height and slope of the axis and the section at each."""

    cuts: Cuts
    y: Array
    theta: Array
    sections: Sections

    @property
    def x(self) -> Array:
        return self.cuts.x

    def taken(self, rows: ArrayLike) -> Points:
        i = np.atleast_1d(rows)
        cuts = Cuts(self.cuts.x[i], self.cuts.right[i], self.cuts.chord[i])
        return Points(cuts, self.y[i], self.theta[i], Sections(*(values[i] for values in self.sections)))


class Geometry:
    """`y` is by node of the `mesh`; `lengths`, `weights` and the sections in `chords` are by chord."""

    def __init__(self, rib: Rib) -> None:
        self.rib, self.mesh = rib, Mesh(rib)
        mesh, L, f = self.mesh, si(rib.span), si(rib.rise)
        self.span = L
        self.hinges = np.array([[], [L / 2], [0, L], [0, L / 2, L]][rib.hinges])
        self._lay_out_sections()
        applied = applied_load(rib, mesh)
        self.curve: axes.Curve
        found = None
        if rib.shape == "funicular":
            found = axes.funicular(mesh, f, applied, lambda y: rib.self_weight * self._weights(y), "shape")
            self.curve = found.curve
        elif rib.shape == "catenary":
            self.curve = axes.catenary(L, f, rib.load_ratio)
        else:
            self.curve = (axes.circle if rib.shape == "circle" else axes.parabola)(L, f)
        self.y = self.curve(mesh.cuts(mesh.x))[0]
        self.lengths, self.weights = axes.chord_lengths(mesh, self.y), self._weights(self.y)
        self.chords = self._chord_sections(self.y)
        self.permanent = found.load if found else applied + Load.by_chord(mesh.x, rib.self_weight * self.weights)

    def at(self, cuts: Cuts) -> Points:
        y, theta = self.curve(cuts)
        return Points(cuts, y, theta, self._sections(cuts, theta))

    @cached_property
    def points(self) -> Points:
        """The search points."""
        return self.at(self.mesh.search_points())

    def by_station(self, values: Array) -> Array:
        """The entries for the stations, out of those for the search points."""
        return values[self.points.cuts.reported(self.mesh.stations)]

    def _lay_out_sections(self) -> None:
        sections = [self.rib.section, *(segment.section for segment in self.rib.segments)]
        self._section_of = np.zeros(len(self.mesh.x) - 1, np.intp)
        for number, segment in enumerate(self.rib.segments, 1):
            self._section_of[slice(*nearest(self.mesh.x, si([segment.start, segment.end])))] = number
        properties = (section.properties for section in sections)
        self._properties = np.array([(p.area, p.inertia, p.z_top, p.z_bottom) for p in properties]).T
        self.is_rectangular = all(isinstance(sections[number], Rectangle) for number in set(self._section_of.tolist()))

    def _sections(self, cuts: Cuts, theta: Array) -> Sections:
        area, inertia, z_top, z_bottom = self._properties[:, self._section_of[cuts.chord]]
        if self.rib.inertia_law == "constant":
            return Sections(area, inertia, z_top, z_bottom)
        kappa = 1 / (np.cos(theta) * (1 - (1 - (self.rib.ritter_n or 1)) * abs(2 * cuts.x / self.span - 1)))
        deeper = np.cbrt(kappa)
        return Sections(area * deeper, inertia * kappa, z_top * deeper, z_bottom * deeper)

    def _chord_sections(self, y: Array) -> Sections:
        return self._sections(self.mesh.middles, np.arctan2(np.diff(y), np.diff(self.mesh.x)))

    def _weights(self, y: Array) -> Array:
        return si(self.rib.material.unit_weight) * self._chord_sections(y).area * axes.chord_lengths(self.mesh, y)


def geometry_of(rib: Rib, calc: sl.Calc) -> Geometry:
    return Geometry(rib)


def geometry_faults(rib: Rib) -> Iterator[sl.Fault]:
    """The rules that need the shape of the axis. An axis that cannot be found raises `InputError`."""
    if rib.shape != "funicular" and rib.reinforcement is None:
        return
    geometry = Geometry(rib)
    if rib.shape == "funicular" and np.any(abs(np.diff(geometry.y)) > _STEEPEST * np.diff(geometry.mesh.x)):
        yield sl.Fault("shape", "the funicular axis is all but vertical in places. Put more of the load near midspan")
    sections, bars = geometry.points.sections, rib.reinforcement
    if bars and np.any(2 * si(bars.axis_distance) >= sections.depth * (1 - 1e-9)):
        yield sl.Fault("reinforcement.axis_distance", "is half the depth of the rib or more. Measure it from the face")
    if bars and 2 * si(bars.area) > sections.area.min() / 2:
        yield sl.Fault("reinforcement.area", "the bars would fill more than half of the section. Check the unit")
    if rib.erection:
        x_s, beta = si(rib.erection.stay_x), si(rib.erection.stay_angle)
        y_s = geometry.curve(geometry.mesh.cuts([x_s, geometry.span - x_s]))[0]
        if np.any(x_s * np.sin(beta) + y_s * np.cos(beta) <= 0):
            yield sl.Fault("erection.stay_x", "the stay passes below the springing and cannot hold the rib. Move it")
