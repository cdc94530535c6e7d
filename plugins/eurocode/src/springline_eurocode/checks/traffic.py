"""Checks 7 to 10: the envelopes of each load model."""

from collections.abc import Mapping
from functools import partial

import springline as sl
from springline.maths import largest, smallest
from springline.units import si
from springline_eurocode.analysis.actions import crowd_effect, lm1_loads, lm2_axle, vehicle_share
from springline_eurocode.analysis.beam import ENVELOPES, Envelope, Model, model
from springline_eurocode.elements.beam import TrafficBeam
from springline_eurocode.fatigue import joint_amplification
from springline_eurocode.figures.beam import envelope_figures, influence_figure, lanes_figure


@sl.check("eurocode.lm1", clause="EN 1991-2 4.2.3, 4.3.2, Tables 4.1 and 4.2")
def lm1(element: TrafficBeam, calc: sl.Calc) -> None:
    """Envelopes of Load Model 1: the tandems of all lanes abreast, with the distributed load on the adverse lengths.

    Needs `carriageway_width`. Valid for spans up to 200 m.
    """
    calc.need(element.carriageway_width, "carriageway_width")
    loads, beam, (share,) = calc.shared(lm1_loads), calc.shared(model), calc.given(share=element.share)
    effects = {}
    for one in ENVELOPES:
        formula = loads.axle_load * beam.ordinates(calc, one, "TS") + loads.line_load * beam.area(calc, one)
        effects[one] = calc.let(one.name, share * formula, one.unit)
    calc.figure(partial(lanes_figure, loads))
    _finish(calc, beam, "Load Model 1", effects)
    calc.figure(partial(influence_figure, beam, "TS", effects))


@sl.check("eurocode.lm2", clause="EN 1991-2 4.3.3")
def lm2(element: TrafficBeam, calc: sl.Calc) -> None:
    """Envelopes of Load Model 2: one axle on its own.

    Needs `carriageway_width`.
    """
    calc.need(element.carriageway_width, "carriageway_width")
    axle_load, share, beam = lm2_axle(element, calc, "axle_load"), calc.shared(vehicle_share), calc.shared(model)
    effects = {
        one: calc.let(one.name, share * axle_load * beam.ordinates(calc, one, "LM2"), one.unit) for one in ENVELOPES
    }
    _finish(calc, beam, "Load Model 2", effects)
    calc.figure(partial(influence_figure, beam, "LM2", effects))


@sl.check("eurocode.crowd", clause="EN 1991-2 5.3.2.1, Table 4.4a")
def crowd(element: TrafficBeam, calc: sl.Calc) -> None:
    """Envelopes of a crowd on the footways.

    Needs `footway_width`. On a footbridge the pressure follows the loaded length, which is found for each effect.
    """
    calc.need(element.footway_width, "footway_width")
    beam = calc.shared(model)
    effects = {one: calc.let(one.name, crowd_effect(element, calc, one), one.unit) for one in ENVELOPES}
    _finish(calc, beam, "the crowd", effects)


@sl.check("eurocode.flm3", clause="EN 1991-2 4.6.4; EN 1993-2 9.4.1, 9.5.1")
def flm3(element: TrafficBeam, calc: sl.Calc) -> None:
    """Ranges of M and V under Fatigue Load Model 3, and the equivalent stress range of each steel detail.

    Needs `carriageway_width`. It has a criterion only with `details`.
    """
    calc.need(element.carriageway_width, "carriageway_width")
    share, beam = calc.shared(vehicle_share), calc.shared(model)
    calc.note("the optional second lorry of EN 1991-2 4.6.4(3) is not applied")
    effects = {}
    for one in ENVELOPES[:4]:
        lorry = calc.found(f"{one.name}_lorry", beam.placing(one, "FLM3").effect, one.unit, "four axles of 120 kN")
        effects[one] = calc.let(one.name, share * lorry, one.unit)
    amplification = joint_amplification(calc, beam.x, si(element.expansion_joints))
    for effect in ("M", "V"):
        high, low = Envelope(effect, 1), Envelope(effect, -1)
        swing = calc.let(f"{effect}_range", _amplified(effects[high] - effects[low], amplification), high.unit)
        calc.let(f"{effect}_range_stations", largest(swing), high.unit)
    if element.details:
        _details(element, calc.part("Details"), beam, share)
    calc.figure(partial(envelope_figures, beam, "Fatigue Load Model 3", {"": effects}))
    calc.figure(partial(influence_figure, beam, "FLM3", effects))


def _details(element: TrafficBeam, calc: sl.Calc, beam: Model, share: sl.Term) -> None:
    x, W, lam, category = calc.given(
        x_detail=[detail.x for detail in element.details],
        W=[detail.section_modulus for detail in element.details],
        lam=[detail.damage_factor for detail in element.details],
        delta_sigma_C=[detail.category for detail in element.details],
    )
    high, low = beam.lorry_moments(x.value)
    swing = calc.found(
        "delta_M_lorry", high.effect - low.effect, "kN*m", "the lorry's largest less its smallest moment"
    )
    joints = si(element.expansion_joints)
    amplification = joint_amplification(calc, x.value, joints, "_detail") if len(joints) else None
    delta_sigma = calc.let("delta_sigma", _amplified(share * swing, amplification) / W, "MPa")
    equivalent = calc.let("delta_sigma_E2", lam * delta_sigma, "MPa", clause="EN 1993-2 9.4.1")
    factored = calc.factor("gamma_Ff") * calc.factor("gamma_Mf") * equivalent
    calc.require(factored <= category, "factored stress range within the detail category", clause="EN 1993-2 9.5.1")


def _amplified(formula: sl.Term, amplification: sl.Term | None) -> sl.Term:
    return formula if amplification is None else amplification * formula


def _finish(calc: sl.Calc, beam: Model, title: str, effects: Mapping[Envelope, sl.Term]) -> None:
    extremes_of_stations(calc, effects)
    calc.figure(partial(envelope_figures, beam, title, {"": effects}))


def extremes_of_stations(calc: sl.Calc, effects: Mapping[Envelope, sl.Term], suffix: str = "") -> None:
    """The three values that sum the envelopes up. V is not one, since no station is just left of an inner support."""
    calc.let(f"M_max{suffix}_stations", largest(effects[Envelope("M", 1)]), "kN*m")
    calc.let(f"M_min{suffix}_stations", smallest(effects[Envelope("M", -1)]), "kN*m")
    calc.let(f"R_max{suffix}_supports", largest(effects[Envelope("R", 1)]), "kN")
