"""Characteristic values from a series of push-out tests."""

from functools import partial

import springline as sl
from springline.maths import largest, log10, maximum, mean, minimum, smallest, sqrt, tan, total
from springline.units import kN, m, mm
from springline_csp.analysis.pin import REFERENCE_CYCLES
from springline_csp.elements import FatigueTests, PushTests
from springline_csp.elements.series import Clamping, PushSpecimen
from springline_csp.figures import pins as figures
from springline_eurocode.characteristic import FEWEST_TESTS, fractile_factor
from springline_eurocode.materials import secant_modulus

_ANNEX_B = "EN 1994-1-1 B.2.5"


@sl.check("csp.push-evaluation", clause="EN 1994-1-1 B.2.5; EN 1990 D7.2; Hällmark 2018, Paper VIII")
def push_evaluation(series: PushTests, calc: sl.Calc) -> None:
    """The characteristic resistance and slip capacity of a connector, from static push-out tests.

    It needs three tests, or six if one lies more than 10 % from the mean. Its criteria are a slip capacity of 6 mm,
    and `required_resistance` if that is given.
    """
    specimens = [specimen for specimen in series.specimens if not specimen.exclude]
    n = calc.found("n", len(specimens), "", "specimens that are not excluded")
    calc.valid(n >= FEWEST_TESTS, "a characteristic value needs at least three tests")
    (connectors,) = calc.given(connectors=series.connectors)
    if series.cube_strength is not None:
        (cube,) = calc.given(f_cube=series.cube_strength)
        calc.let("Ecm", secant_modulus(0.8 * cube), "GPa", clause="EN 1992-1-1 Table 3.1")
    if series.clamping is not None:
        _clamping(calc, series.clamping, connectors)
    if not specimens:
        return
    names = [one.name or str(number) for number, one in enumerate(series.specimens, 1) if not one.exclude]
    calc.part("Stiffness and slip", entries=names)
    for name in ("initial_stiffness", "service_stiffness"):
        if (readings := _readings(calc, specimens, name)) is not None:
            calc.let(name, mean(readings), "kN/mm")
    if (slips := _readings(calc, specimens, "slip_capacity")) is not None:
        slip_uk = calc.let("slip_uk", 0.9 * smallest(slips), "mm", clause=_ANNEX_B)
        calc.require(6 * mm <= slip_uk, "slip capacity of a ductile connector", clause="EN 1994-2 6.6.1.1(5)")
    calc.part("Resistance", entries=names)
    (loads,) = calc.given(loads=[specimen.load for specimen in specimens])
    values, P_Rk = _characteristic(calc, loads, n, connectors)
    if P_Rk is not None:
        (ratio,) = calc.given(strength_ratio=series.strength_ratio)
        calc.let("P_Rd", minimum(1, ratio) * P_Rk / calc.factor("gamma_V"), "kN", clause=_ANNEX_B)
        if series.required_resistance is not None:
            (required,) = calc.given(required_resistance=series.required_resistance)
            calc.require(required <= P_Rk, "resistance that the design assumes")
    calc.figure(partial(figures.push_tests, names, (loads / connectors).value, values))


def _readings(calc: sl.Calc, specimens: list[PushSpecimen], name: str) -> sl.Term | None:
    """One reading of every specimen, if none lacks it."""
    readings = [reading for specimen in specimens if (reading := getattr(specimen, name)) is not None]
    if len(readings) == len(specimens):
        return calc.given(**{f"{name}_tests": readings})[0]
    if readings:
        calc.note(f"{name} is not evaluated, since some specimens lack it")
    return None


def _characteristic(
    calc: sl.Calc, loads: sl.Term, n: sl.Term, connectors: sl.Term
) -> tuple[dict[str, float], sl.Term | None]:
    """The value by each standard, and the one that applies."""
    load_mean = calc.let("load_mean", mean(loads), "kN")
    deviation = calc.let("deviation", largest(abs(loads / load_mean - 1)))
    simple = calc.let("P_Rk_EC4", 0.9 * smallest(loads) / connectors, "kN", clause=_ANNEX_B)
    values, statistical = {"EN 1994-1-1": float(simple)}, None
    if n > 1:
        cov = calc.let("cov", sqrt(total((loads - load_mean) ** 2) / (n - 1)) / load_mean)
    if n >= FEWEST_TESTS:
        k_n = fractile_factor(calc, int(float(n)))
        statistical = calc.let("P_Rk_EC0", load_mean * (1 - k_n * cov) / connectors, "kN", clause="EN 1990 (D.1)")
        values["EN 1990"] = float(statistical)
    if deviation <= 0.1:
        return values, calc.let("P_Rk", simple, "kN", note="no test lies more than 10 % from the mean")
    calc.valid(n >= 6, "a test lies more than 10 % from the mean, so three more tests are needed, and six in all")
    if statistical is None:
        return values, None
    return values, calc.let("P_Rk", statistical, "kN", note="a test lies more than 10 % from the mean")


def _clamping(calc: sl.Calc, state: Clamping, connectors: sl.Term) -> None:
    load, slip, rotation, e, initial = calc.given(
        load=state.load, slip=state.slip, rotation=state.rotation, e=state.eccentricity, F_0=state.initial_force
    )
    F = calc.let("F", load / connectors, "kN")
    force = (0.5 * m * F * tan(slip * rotation) - 2 * F * e) / (0.6 * m) + initial
    calc.let("clamping_force", force, "kN", clause="Hällmark 2018, Paper VIII (8)")
    calc.note("the clamping force holds for the source's specimen at moderate slip")


@sl.check("csp.fatigue-regression", clause="Hällmark 2018, Paper IX")
def fatigue_regression(series: FatigueTests, calc: sl.Calc) -> None:
    """The mean and the characteristic fatigue curve of a connector, from constant-amplitude tests.

    It needs three failures, on two load levels or more, whose life falls with the range. The characteristic curve is
    given as the source computes it, and as the textbook prediction limit with the suffix `_exact`.
    """
    failures = [specimen for specimen in series.specimens if not (specimen.exclude or specimen.runout)]
    n = calc.found("n", len(failures), "", "specimens that failed and are not excluded")
    calc.note("a test counts as failed when the first pin breaks or the mean slip reaches 5 mm")
    enough = calc.valid(n >= 3, "the regression needs at least three failed specimens")
    if not failures:
        return
    calc.part("Mean curve", entries=[one.name or str(number) for number, one in enumerate(failures, 1)])
    ranges, cycles = calc.given(ranges=[one.range for one in failures], cycles=[one.cycles for one in failures])
    if not calc.valid(largest(ranges) > smallest(ranges), "the regression needs tests on two load levels or more"):
        return
    x, y = calc.let("x", log10(ranges / kN)), calc.let("y", log10(cycles))
    S_xx, S_yy = calc.let("S_xx", total((x - mean(x)) ** 2)), calc.let("S_yy", total((y - mean(y)) ** 2))
    slope = calc.let("slope", -total((x - mean(x)) * (y - mean(y))) / S_xx, note="m in log N = log_a − m log ΔP")
    log_a = calc.let("log_a", mean(y) + slope * mean(x))
    x_c = (log_a - log10(REFERENCE_CYCLES)) / slope
    # A line that is level but for rounding has no range at 2 million cycles either.
    falls = calc.valid(bool(slope > 1e-9 and abs(x_c) < 100), "the lives do not fall as the range rises")
    if not largest(cycles) > smallest(cycles):
        return
    residual = calc.let("S_residual", total((y - log_a + slope * x) ** 2))
    R2 = calc.let("R2", maximum(1 - residual / S_yy, 0))
    if not (enough and falls):
        return
    t = calc.found("t", _student(len(failures) - 2), "", "Student's t, 95 % one-sided, n − 2 degrees of freedom")
    x_c = calc.let("x_c", x_c, note="at 2 million cycles")
    calc.let("range_mean", 10**x_c * kN, "kN")
    (area,) = calc.given(area=series.area)
    curves = {"mean": float(log_a)}
    for title, suffix, deviation, spread in (
        ("textbook prediction limit", "_exact", sqrt(residual / (n - 2)), S_xx),
        ("as the source computes it", "", sqrt(n / (n - 2) * (1 - R2) * S_yy / (n - 1)), S_xx / (n - 1)),
    ):
        part = calc.part(f"Characteristic curve, {title}", suffix)
        s, f = part.let("s", deviation), part.let("f", 1 + 1 / n + (x_c - mean(x)) ** 2 / spread)
        x_k = part.let("x_k", x_c - t * s * sqrt(f) / slope)
        curves[f"characteristic, {title}"] = float(part.let("log_a_k", log10(REFERENCE_CYCLES) + slope * x_k))
        part.let("stress_k", part.let("range_k", 10**x_k * kN, "kN") / area, "MPa")
    calc.figure(partial(figures.fatigue_tests, series, float(slope), curves))


def _student(degrees: int) -> float:
    from scipy.special import stdtrit

    return float(stdtrit(degrees, 0.95))
