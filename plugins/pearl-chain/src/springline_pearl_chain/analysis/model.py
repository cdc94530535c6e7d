"""The bridge in place: its structure with the lasting actions, load cases, and the resistance of its sections."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

import springline as sl
from springline.units import si
from springline_mechanics.arrays import Array
from springline_pearl_chain.analysis.loads import Loads, case_loads
from springline_pearl_chain.analysis.prestress import pinned_permanent, prestress
from springline_pearl_chain.analysis.resistance import Resistances, interaction_curves
from springline_pearl_chain.analysis.structure import Effects, SprungStructure, Structure, structure
from springline_pearl_chain.elements import Bridge
from springline_pearl_chain.elements.actions import LoadCase

_QUARTERS = np.array([0.25, 0.75])


class Case(NamedTuple):
    """The actions of a load case."""

    name: str
    loads: Loads
    strain: float
    spread: float
    settlement: float

    @classmethod
    def of(cls, bridge: Bridge, case: LoadCase, on: Structure) -> Case:
        loads = case_loads(on.stations, case, _QUARTERS * on.stations.L)
        strain = si(bridge.thermal_expansion) * si(case.temperature)
        return cls(case.name, loads, strain, si(case.spread), si(case.settlement))

    def pinned(self, on: Structure) -> Effects:
        return on.loaded(self.loads) + on.imposed(self.strain, self.spread, self.settlement)

    def deflections(self, on: Structure, effects: Effects) -> Array:
        return on.deflections(effects.state, self.loads, self.strain, self.settlement)

    def quarter_moments(self, on: Structure, effects: Effects) -> Array:
        """At L/4 and 3L/4, which are seldom stations."""
        x = _QUARTERS * on.stations.L
        return on.effects(effects.state, *self.loads.statics(on.stations.L, x), x).M


class Model(NamedTuple):
    """`G` and `long_term` are effects with pins at the hinges. `P_inf` is the force in one tendon.

    A bridge `is_tilted` if one springing settles.
    """

    structure: SprungStructure
    G: Effects
    long_term: Effects
    P_inf: float
    is_tilted: bool

    @property
    def tendons(self) -> float:
        return self.structure.sections.tendons * self.P_inf

    def with_G(self, pinned: Effects | None = None) -> Effects:
        """The whole state under G and, if given, these effects."""
        return self.structure.settled(self.G if pinned is None else self.G + pinned, self.tendons)

    def added_by(self, case: Case) -> Effects:
        """The effects of G and the case, less those of G."""
        pinned = case.pinned(self.structure)
        return self.with_G(pinned) + self.with_G().times(-1) if self.structure.concrete_hinges else pinned


def model_of(calc: sl.Calc) -> Model:
    """The element's model. Nothing is shown on `calc`."""
    return calc.trial().shared(_model)


def _model(bridge: Bridge, calc: sl.Calc) -> Model:
    arch, forces, moved = calc.shared(structure), calc.shared(prestress), bridge.movements
    long_term = arch.imposed(
        -forces.shortening, si(moved.spread) / forces.relaxing, si(moved.settlement) / forces.relaxing
    )
    return Model(arch, calc.shared(pinned_permanent), long_term, float(forces.P_inf), si(moved.settlement) != 0)


def resistances(bridge: Bridge, calc: sl.Calc) -> Resistances:
    """For the whole width, after all losses. Records the design values behind them."""
    model = model_of(calc)
    calc.found("P_inf", model.P_inf, "kN", "in one tendon, from the prestress check")
    curves = interaction_curves(bridge, calc, model.structure.sections, model.P_inf)
    return Resistances(curves, model.structure.stations.section)
