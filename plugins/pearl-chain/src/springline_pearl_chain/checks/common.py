"""Bounds and steps that several checks share."""

import numpy as np

import springline as sl
from springline_eurocode.materials import HIGHEST_FCK
from springline_mechanics.arrays import Array
from springline_pearl_chain.analysis.resistance import Resistances
from springline_pearl_chain.analysis.states import Governing
from springline_pearl_chain.analysis.stations import Stations
from springline_pearl_chain.elements import Bridge


def bound_rise(calc: sl.Calc, bridge: Bridge) -> sl.Term:
    """Returns f/L."""
    L, f = calc.given(L=bridge.span, f=bridge.rise)
    reason = "the rise is outside 1/20 to 1/5 of the span, the range of a method that leaves out earth pressure"
    calc.valid((f / L >= 0.05) & (f / L <= 0.2), reason)
    return f / L


def bound_strength(calc: sl.Calc, bridge: Bridge) -> None:
    calc.valid(
        bridge.concrete.on(calc).fck <= HIGHEST_FCK, "the concrete is stronger than C90/105, where Table 3.1 ends"
    )


def case_part(calc: sl.Calc, names: list[str]) -> sl.Calc:
    """A part whose lists run over these load cases."""
    return calc.part(f"Load case{'s' * (len(names) > 1)}: {'; '.join(names)}", entries=names)


def sizes(low: Array, high: Array) -> Array:
    """The largest magnitude between `low` and `high`."""
    return np.maximum(-low, high)


def found_state(calc: sl.Calc, stations: Stations, worst: Governing) -> sl.Term:
    """Records where a state governs, and returns its thrust."""
    where = f"from the nearer springing, in {stations.kind(worst.station)}"
    calc.found("x", stations.from_springing(worst.station), "m", where)
    return calc.found("thrust", worst.N, "kN", f"under {worst.loads}")


def require_resistance(
    calc: sl.Calc, resistances: Resistances, station: int, thrust: sl.Term, M_Ed: sl.Term, place: str
) -> None:
    """u(N, M) ≤ 1, as its two criteria."""
    clause, N, sign = "EN 1992-1-1 6.1", float(thrust), -1 if M_Ed.value < 0 else 1
    how = "the largest force of this sign that the section carries with no moment about the axis"
    N_lim = calc.found("N_lim", resistances.N_lim(station, N), "kN", how, clause=clause)
    calc.require(abs(thrust) <= N_lim, f"axial force in {place}", clause=clause)
    if abs(N) < float(N_lim):
        sense = "sagging" if sign > 0 else "hogging"
        how = f"{sense}, about the axis at this thrust, by strain compatibility with the prestress inside the section"
        M_Rd = calc.found("M_Rd", resistances.M_Rd(station, N, sign), "kN*m", how, clause=clause)
        calc.require(abs(M_Ed) <= M_Rd, f"{sense} in {place}", clause=clause)
