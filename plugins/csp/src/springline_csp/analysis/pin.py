"""One pin: its resistance, stiffness and fatigue curve, and the ranges in which they were tested."""

from typing import NamedTuple

import springline as sl
from springline.maths import log10, maximum, minimum
from springline.units import MPa, kN, mm
from springline_csp.elements import Connection, Girder
from springline_csp.elements.pins import DIAMETER, Pin
from springline_eurocode.fatigue import Curve, damage_per_cycle

PUBLISHED_CURVES = {"hallmark": (14.2, 6.09), "buckby": (14.767, 6.1)}
"""log_a and the slope, for ranges in kN."""
REFERENCE_CYCLES = 2e6
LINEAR_FORCE = 60 * kN

_TESTED = "Hällmark 2018, B.1.2"


class Resistance(NamedTuple):
    P_Rk: sl.Term
    P_Rd: sl.Term


def resistance(element: Girder | Connection, calc: sl.Calc) -> Resistance:
    """Of one pin in the thinnest flange. Outside the tested range it is out of scope, unless it is given."""
    t_f, recess, d, f_y = calc.given(
        t_f=element.thinnest_flange, recess=element.pins.recess, d=DIAMETER, f_y=element.steel.fy
    )
    bearing = 1.5 * maximum(t_f - recess - 4.5 * mm, 0) * d * f_y / calc.factor("gamma_M0")
    F_b_Rd = calc.let(
        "F_b_Rd", bearing, "kN", note="bearing on the flange, less the chamfer", clause="after EN 1993-1-8 Table 3.10"
    )
    if element.pins.resistance is not None:
        P_Rk = calc.let("P_Rk", element.pins.resistance, "kN", note="from the project's tests, which cover bearing")
        return Resistance(P_Rk, calc.let("P_Rd", P_Rk / calc.factor("gamma_V"), "kN"))
    _bound_materials(calc, element, "resistance of 130 kN", "pins.resistance")
    if element.concrete.on(calc).fck > 45 * MPa:
        calc.note("concrete above fck = 45 MPa is untested, though the source allows the same resistance")
    P_Rk = calc.let("P_Rk", 130 * kN, "kN", clause=_TESTED)
    return Resistance(P_Rk, calc.let("P_Rd", minimum(P_Rk / calc.factor("gamma_V"), F_b_Rd), "kN"))


def stiffness(calc: sl.Calc, pin: Pin) -> sl.Term:
    if pin.stiffness is None:
        return calc.let("K", 72.5 * kN / mm, "kN/mm", note="stiffness of one pin", clause="Hällmark 2018, Paper VII")
    return calc.given(K=pin.stiffness)[0]


def range_at(cycles: float, log_a: sl.Term, slope: sl.Term) -> sl.Term:
    """The formula for the force range that a curve allows."""
    return 10 ** ((log_a - log10(cycles)) / slope) * kN


class Endurance(NamedTuple):
    """A pin's fatigue curve, which has no limit and no cut-off."""

    log_a: sl.Term
    slope: sl.Term
    range_2e6: sl.Term

    def damage(self, calc: sl.Calc, ranges: sl.Term, cycles: sl.Term) -> sl.Term:
        """The damage of each of the unfactored `ranges`."""
        factored = calc.let("pin_ranges_factored", calc.factor("gamma_Ff") * calc.factor("gamma_Mf_s") * ranges, "kN")
        per_cycle = damage_per_cycle(calc, Curve(REFERENCE_CYCLES, float(self.slope)), self.range_2e6, factored)
        return calc.let("pin_damage_parts", cycles * per_cycle, clause="EN 1993-1-9 Annex A")


def endurance(calc: sl.Calc, pin: Pin) -> Endurance:
    curve = pin.fatigue_curve
    constants = PUBLISHED_CURVES[curve] if isinstance(curve, str) else (curve.log_a, curve.slope)
    log_a, slope = calc.given(log_a=constants[0], slope=constants[1])
    if curve == "buckby":
        calc.note("Buckby's curve rests on flanges of 25 to 35 mm, C30/37, and failure taken at 2 mm of slip")
    clause = (
        {"hallmark": "Hällmark 2018 (B.1)", "buckby": "Hällmark 2018 (B.3)"}[curve] if isinstance(curve, str) else ""
    )
    allowed = range_at(REFERENCE_CYCLES, log_a, slope)
    return Endurance(log_a, slope, calc.let("range_2e6", allowed, "kN", note="at 2 million cycles", clause=clause))


def bound_curve(calc: sl.Calc, element: Girder | Connection, largest_range: sl.Term) -> None:
    """Put the result out of scope where a published fatigue curve was not tested."""
    if isinstance(element.pins.fatigue_curve, str):
        _bound_materials(calc, element, "fatigue curve", "pins.fatigue_curve")
        calc.valid(
            largest_range <= 50 * kN,
            "the fatigue curve was tested for force ranges up to 50 kN on a pin. "
            "Add pins, or give pins.fatigue_curve from tests",
        )


def _bound_materials(calc: sl.Calc, element: Girder | Connection, what: str, field: str) -> None:
    (t_f,) = calc.given(t_f=element.thinnest_flange)
    fix = f"Give {field} from tests"
    calc.valid(t_f >= 20 * mm, f"the {what} needs a flange of at least 20 mm. {fix}")
    calc.valid(element.concrete.on(calc).fck >= 24 * MPa, f"the {what} needs fck of at least 24 MPa. {fix}")
