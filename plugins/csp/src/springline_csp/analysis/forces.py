"""The three beam models of a girder, and the moments and shear forces of its loads at every cut."""

from __future__ import annotations

from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

import springline as sl
from springline.units import si
from springline_csp.analysis.cuts import Cuts, cuts_of
from springline_csp.analysis.sections import CrossSection
from springline_csp.elements import Girder
from springline_csp.elements.loads import GirderTraffic
from springline_eurocode.composite import Shortening
from springline_eurocode.traffic import tandem
from springline_mechanics.arrays import Array
from springline_mechanics.beams import Beam, BeamForces, LoadCase
from springline_mechanics.influence import Lines, Train

Effect = Literal["M", "V"]


class Traffic(NamedTuple):
    """What one girder takes."""

    vehicle: Train
    udl: float


def traffic_on(girder: Girder, calc: sl.Calc) -> Traffic:
    calc.part("Traffic on this girder")
    loads = girder.traffic
    if isinstance(loads, GirderTraffic):
        traffic = Traffic(Train(si(loads.axles), si(loads.axle_spacings)), 0.0 if loads.udl is None else si(loads.udl))
    else:
        lm1, _ = loads.on_girder(calc, *calc.given(girder_spacing=loads.girder_spacing))
        traffic = Traffic(tandem(float(lm1.axle_load)), float(lm1.line_load))
    calc.found("traffic_axles", traffic.vehicle.axles, "kN", "the vehicle's axle loads")
    calc.found("traffic_udl", traffic.udl, "kN/m", "the distributed load")
    return traffic


class Model:
    """A girder's cuts and beams. Each is solved when it is first wanted, and nothing is recorded."""

    def __init__(self, girder: Girder, calc: sl.Calc) -> None:
        self.girder, self._sheet = girder, calc.trial()
        self.cuts: Cuts = cuts_of(girder, calc)
        self.section = CrossSection(self._sheet, girder, self.cuts)
        self._envelopes: dict[tuple[Effect, bool], dict[int, Array]] = {}

    @cached_property
    def bare(self) -> Beam:
        return self._beam(self.section.steel.I)

    @cached_property
    def short(self) -> Beam:
        return self._composite(self.section.n_short)

    @cached_property
    def cooled(self) -> Shortening:
        return self.section.cooled(self._sheet)

    @cached_property
    def _G1(self) -> BeamForces:
        girder, slab = self.girder, self.girder.slab
        steel = si(girder.steel.unit_weight) * self.section.steel.A.value
        deck = si(girder.concrete.unit_weight) * si(slab.width) * si(slab.thickness) + si(girder.permanent_load)
        return self.bare.solve(self._spread(steel + deck))

    @cached_property
    def _G2(self) -> BeamForces:
        return self._composite(self.section.n_long).solve(self._spread(si(self.girder.added_load)))

    @cached_property
    def _T(self) -> BeamForces:
        return self.short.solve(LoadCase(curvatures=self.cuts.runs(self.cooled.curvature.value)))

    def steady(self, load: Literal["G1", "G2", "T"], effect: Effect) -> Array:
        """G1 on the steel, G2 on the composite girder, or the secondary effect of a cold slab."""
        forces: BeamForces = getattr(self, f"_{load}")
        sides = forces.at(effect, self.cuts.x[::2], "right"), forces.at(effect, self.cuts.x[1::2], "left")
        return np.column_stack([side[0] for side in sides]).ravel()

    def influence(self, effect: Effect, *, after: bool) -> tuple[Lines, NDArray[np.intp]]:
        """The different influence lines, before or after strengthening, and the index of each cut's line."""
        beam, stations, line = self.short if after else self.bare, self.cuts.stations, self.cuts.station
        lines = beam.influence(effect, stations)
        piers = beam.support_x[1:-1]
        if effect == "V" and len(piers):
            left = beam.influence(effect, piers, "left")
            line[self.cuts.left_of(piers) + 1] = len(stations) + np.arange(len(piers))
            lines = Lines(
                np.vstack([lines.breaks, left.breaks]),
                np.hstack([lines.cubics, left.cubics]),
                np.append(lines.right_valued, left.right_valued),
            )
        return lines, line

    def traffic(self, effect: Effect, sign: int, *, after: bool) -> Array:
        """The extreme effect of that sign, or zero."""
        if (effect, after) not in self._envelopes:
            loads = self._sheet.shared(traffic_on)
            lines, line = self.influence(effect, after=after)
            extremes = zip((1, -1), lines.worst(loads.vehicle), lines.areas(), strict=True)
            self._envelopes[effect, after] = {s: (axles.effect + loads.udl * area)[line] for s, axles, area in extremes}
        return self._envelopes[effect, after][sign]

    def _composite(self, n: sl.Term) -> Beam:
        return self._beam(self.section.with_slab(self._sheet, self.section.as_modelled(n)).I)

    def _beam(self, I: sl.Term) -> Beam:
        runs = self.cuts.runs((self.section.E_a * I).value)
        return Beam.over(si(self.girder.spans), runs[0, 2], runs)

    def _spread(self, q: ArrayLike) -> LoadCase:
        return LoadCase(lines=self.cuts.runs(q)[:, [0, 1, 2, 2]])
