"""Forces, influence lines and envelopes of a continuous beam."""

from functools import partial

import numpy as np

import springline as sl
from springline.maths import largest, maximum, smallest
from springline.units import si
from springline_mechanics.analysis.beam import BeamModel, FixedActions, InfluenceLine, MovingLoad
from springline_mechanics.analysis.common import solving
from springline_mechanics.arrays import Array, first_largest
from springline_mechanics.elements import ContinuousBeam
from springline_mechanics.figures.beams import UNITS, beam_diagrams, envelope_diagrams, influence_diagram

_ORDINATE_UNITS = {"M": ("m", "m**2"), "V": ("", "m"), "R": ("", "m"), "deflection": ("mm/kN", "m**2/kN")}
_CLAUSE = "Elastic theory: Euler–Bernoulli beam"


@sl.check("mechanics.beam-forces", clause=_CLAUSE)
def beam_forces(beam: ContinuousBeam, calc: sl.Calc) -> None:
    """Reactions, moments, shears and deflections under the loads, temperature and settlements together.

    Needs `loads`, `temperature` or a settlement. A station reports the cut just to its right, or just to its left at
    the right end. Valid for deflections up to 1/20 of the longest span or overhang.
    """
    if not (beam.loads or beam.temperature or any(si(support.settlement) for support in beam.supports)):
        calc.skip("needs loads, temperature or a settlement")
    model = calc.shared(BeamModel)
    with solving(calc, "EI"):
        actions = FixedActions(model, _free_curvature(beam, calc))
    supports = _supports(calc, model)
    calc.found("R", actions.R, "kN", "reaction at each support, upward positive")
    calc.found("M_support", actions.at("M", supports), "kN*m", "the beam's moment at each support")
    if lifting := [str(n) for n in np.flatnonzero(actions.R < 0)]:
        calc.note(f"uplift at {', '.join(f'support {n}' for n in lifting)}")
    x = _stations(calc, beam)
    for effect, unit in UNITS.items():
        calc.found(effect, actions.at(effect, x), unit, "at each station, from the exact piecewise polynomial")
    down, up = _extremes(calc, "deflection", "mm", *actions.peaks("deflection"))
    longest = calc.found("L_longest", model.longest, "m", "the longest span or overhang")
    calc.valid(
        maximum(down, -up) <= longest / 20,
        "the deflection exceeds 1/20 of the longest span or overhang, so it is not small",
    )
    V_max, V_min = _extremes(calc, "V", "kN", *actions.peaks("V"))
    _extremes(calc, "M", "kN*m", *actions.peaks("M"), position="x_M")
    calc.let("V_largest", maximum(V_max, -V_min), "kN")
    calc.figure(partial(beam_diagrams, model, actions))


def _free_curvature(beam: ContinuousBeam, calc: sl.Calc) -> float:
    if (heat := beam.temperature) is None:
        return 0.0
    alpha_T, Delta_T, h = calc.given(alpha_T=heat.alpha_T, Delta_T=heat.difference, h=heat.depth)
    return float(calc.let("kappa_0", -alpha_T * Delta_T / h, "1/m", note="free curvature, sagging positive"))


@sl.check("mechanics.influence-line", clause=f"{_CLAUSE}, by reciprocity")
def influence_line(beam: ContinuousBeam, calc: sl.Calc) -> None:
    """The influence line of one effect at one place, with its peaks and areas.

    Needs `influence`. An ordinate is the effect of a unit downward force, with no other action.
    """
    wanted = calc.need(beam.influence, "influence")
    model = calc.shared(BeamModel)
    with solving(calc, "EI"):
        line = InfluenceLine(model, wanted)
    unit, area_unit = _ORDINATE_UNITS[wanted.effect]
    calc.given(x_effect=wanted.x)
    how = f"{wanted.effect} at x_effect for a unit force at each station"
    calc.found("ordinate", line.at(_stations(calc, beam)), unit, how)
    _extremes(calc, "ordinate", unit, *line.peaks(), position="x")
    for sign, area in zip(("positive", "negative"), line.areas(), strict=True):
        calc.found(f"area_{sign}", area, area_unit, f"∫ η dξ over the lengths where the line is {sign}")
    calc.figure(partial(influence_diagram, model, line, wanted, unit))


@sl.check("mechanics.envelope", clause=f"{_CLAUSE}, by influence lines")
def envelope(beam: ContinuousBeam, calc: sl.Calc) -> None:
    """The extremes of moment, shear, deflection and reaction under the moving load alone.

    Needs `moving`. The train runs both ways and may stand partly off the beam; the line load covers the adverse
    lengths. The extremes are not concurrent, and `loads`, `temperature` and settlements are not added.
    """
    moving = calc.need(beam.moving, "moving")
    model = calc.shared(BeamModel)
    inputs = {"axles": moving.axles, "spacings": moving.spacings}
    calc.given(**{name: values for name, values in inputs.items() if values}, udl=moving.udl)
    x = _stations(calc, beam)
    with solving(calc, "EI"):
        load = MovingLoad(model, moving)
        found = {effect: _range(calc, effect, unit, load.at(effect, x)) for effect, unit in UNITS.items()}
        _supports(calc, model)
        _range(calc, "R", "kN", load.reactions())
    (M_max, M_min), (V_max, V_min) = found["M"], found["V"]
    calc.let("M_sagging", largest(M_max), "kN*m", note="over the stations")
    calc.let("M_hogging", smallest(M_min), "kN*m")
    calc.let("V_largest", maximum(largest(V_max), -smallest(V_min)), "kN")
    calc.figure(partial(envelope_diagrams, model, load))


def _stations(calc: sl.Calc, beam: ContinuousBeam) -> Array:
    calc.found("x", beam.station_x, "m", "the tenth points" if beam.stations is None else "the stations, as given")
    return beam.station_x


def _supports(calc: sl.Calc, model: BeamModel) -> Array:
    calc.found("x_support", model.beam.support_x, "m", "the supports, from the left end")
    return model.beam.support_x


def _extremes(calc: sl.Calc, name: str, unit: str, x: Array, values: Array, position: str = "") -> list[sl.Term]:
    """The largest and the smallest of `values`, and under the name `position` the leftmost x of each."""
    senses = {"max": 1, "min": -1}
    for sense, sign in senses.items() if position else ():
        calc.found(f"{position}_{sense}", x[first_largest(sign * values)], "m", f"where {name}_{sense} first occurs")
    how = "over the whole beam, with both sides of every jump"
    return [calc.found(f"{name}_{sense}", sign * (sign * values).max(), unit, how) for sense, sign in senses.items()]


def _range(calc: sl.Calc, name: str, unit: str, values: Array) -> list[sl.Term]:
    return [
        calc.found(f"{name}_{sense}", row, unit, f"{sense} Σ F η over all placings + udl × the {sign} area of η")
        for sense, sign, row in zip(("max", "min"), ("positive", "negative"), values, strict=True)
    ]
