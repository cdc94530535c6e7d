"""The nose, on an endless run of equal spans under weight alone."""

from functools import partial

import numpy as np

import springline as sl
from springline.maths import maximum, smallest, sqrt
from springline_launching.analysis.geometry import (
    Gross,
    launch_spans,
    mass_of,
    nose_of,
    nose_stiffness,
    nose_weight,
    steel_mass,
)
from springline_launching.analysis.prestress import launch_tendons
from springline_launching.elements import Girder
from springline_launching.elements.launch import Launch
from springline_launching.figures import launch as figures
from springline_mechanics.arrays import Array, first_largest


def _longest_span(girder: Girder, calc: sl.Calc, launch: Launch) -> sl.Term:
    return calc.found("l", launch_spans(girder, launch).max(), "m", "longest distance between supports of the launch")


def _cantilever_moment(calc: sl.Calc, q: sl.Term, l: sl.Term, l_n: sl.Term, q_n: sl.Term) -> sl.Term:
    moment = -(q * (l - l_n) ** 2 / 2 + q_n * l_n * (l - l_n / 2))
    return calc.let("M_cantilever", moment, "kN*m", note="just before the tip lands")


@sl.check("launching.nose-theory", clause="Oostra 2015, 9.2.1, 9.5.1, 9.7.5")
def nose_theory(girder: Girder, calc: sl.Calc) -> None:
    """The moment at the leading pier as the nose crosses one span, in closed form.

    Needs `launch` and `nose`. The model is an endless run of the longest span, under weight alone.
    Valid for a nose that is shorter than that span.
    """
    launch, nose, gross = calc.need(girder.launch, "launch"), calc.need(girder.nose, "nose"), Gross(girder, calc)
    q, l, (l_n, q_n) = gross.launch_weight(launch), _longest_span(girder, calc, launch), nose_of(calc, nose)
    lam, eta = calc.let("length_ratio", l_n / l, note="λ"), calc.let("weight_ratio", q_n / q, note="η")
    kappa = calc.let("stiffness_ratio", nose_stiffness(calc, nose) / (gross.material.Ecm * gross.I), note="κ")
    calc.let("M_regular_support", -q * l**2 / 12, "kN*m", note="far behind the front")
    calc.let("M_regular_span", q * l**2 / 24, "kN*m")
    leading = calc.let("c_2", 0.5 - 0.36603 * eta, note="of λ², where M_cantilever equals M_end")
    discriminant = calc.let("discriminant", (1 - eta) ** 2 - 4 * leading * 0.39434)
    if discriminant >= 0 and eta < 1:
        ratio = (1 - eta - sqrt(discriminant)) / (2 * leading)
        calc.let("balanced_ratio", ratio, note="the λ at which M_cantilever equals M_end")
    if not calc.valid(lam < 1, "the nose is no shorter than the longest span, so it never cantilevers the girder"):
        return
    calc.let("V_cantilever", q * (l - l_n) + q_n * l_n, "kN")

    alpha = np.linspace(1 - float(lam), 1, 2001)
    c = calc.let("c", 1 / np.sqrt(12), note="flexibility of the spans behind")
    flexibility, rotation = _landed_span(alpha, float(lam), float(eta), float(kappa))
    trial = calc.trial()
    landed = _pier_moment(trial, flexibility, rotation, c).value
    places = {"M_landed": 0, "M_end": -1, "M_second_min": first_largest(-landed)}
    moments = {}
    for (name, n), title in zip(places.items(), ("Just landed", "Girder at the next pier", "Least"), strict=True):
        part = calc.part(title, name.removeprefix("M"))
        part.found("alpha", alpha[n], "", "girder beyond the pier, over the span")
        moments[name] = _pier_moment(part, flexibility[n], rotation[n], c) * q * l**2
    calc.part("Moments at the leading pier")
    for name, moment in moments.items():
        calc.let(name, moment, "kN*m")
    _cantilever_moment(calc, q, l, l_n, q_n)
    before = np.linspace(0, alpha[0], 41)
    hogging = -(before**2 / 2 + float(eta * lam) * (before + float(lam) / 2))
    calc.figure(partial(figures.nose_phases, (before, hogging), (alpha[::20], landed[::20])))


def _pier_moment(calc: sl.Calc, flexibility: Array, rotation: Array, c: sl.Term) -> sl.Term:
    """The formula for M_B/(q l²) after the landing."""
    f = calc.found("f", flexibility, "", "integral of (1 − ξ)²/r over the span")
    theta = calc.found("theta", rotation, "", "integral of m (1 − ξ)/r over the span")
    return -(theta + c / 12) / (f + c)


def _landed_span(alpha: Array, lam: float, eta: float, kappa: float) -> tuple[Array, Array]:
    """f and θ of the unit span. Simpson's rule is exact on the girder and on the nose."""
    reaction = alpha - alpha**2 / 2 + eta * (1 - alpha) ** 2 / 2 - eta * (alpha + lam - 1) ** 2 / 2
    shares, weights = np.array([[0], [0.5], [1]]), np.array([[1], [4], [1]]) / 6
    xi = np.vstack([shares * alpha, alpha + shares * (1 - alpha)])
    weight = np.vstack([weights * alpha, weights * (1 - alpha) / kappa]) * (1 - xi)
    moment = reaction * xi - xi**2 / 2 + (1 - eta) * np.maximum(xi - alpha, 0) ** 2 / 2
    return (weight * (1 - xi)).sum(0), (weight * moment).sum(0)


@sl.check("launching.nose-optimum", clause="Oostra 2015, 9.4.1")
def nose_optimum(girder: Girder, calc: sl.Calc) -> None:
    """The cost of the nose and of the front zone's strand, against the length of the nose.

    Needs `nose`, `central` and `nose_study`. Valid for lengths below the longest span.
    """
    nose, study = calc.need(girder.nose, "nose"), calc.need(girder.nose_study, "nose_study")
    calc.need(girder.central, "central")
    launch, gross, tendons = calc.need(girder.launch, "launch"), Gross(girder, calc), launch_tendons(girder, calc)
    q, l = gross.launch_weight(launch), _longest_span(girder, calc, launch)
    if study.precompressions:
        calc.part("Longest cantilever for each precompression")
        (sigma,), (l_n, q_n) = calc.given(precompressions=study.precompressions), nose_of(calc, nose)
        root = sqrt(maximum((q_n * l_n) ** 2 + q * (2 * sigma * gross.W_top - q_n * l_n**2), 0))
        calc.let("reach", maximum((root - q_n * l_n) / q, 0), "m", note="girder cantilever behind the actual nose")
    part = calc.part("Each length of nose", "_study")
    lengths, nose_price, strand_price = calc.given(
        lengths=study.lengths, nose_price=study.nose_price, strand_price=study.strand_price
    )
    calc.valid(lengths < l, "a length of the study is no shorter than the longest span")
    weights = nose_weight(part, nose, lengths)
    M = _cantilever_moment(calc, q, l, lengths, weights)
    cost_nose = calc.let("cost_nose", nose_price * mass_of(weights * lengths))
    if not tendons.holds:
        return
    A_p = calc.let("A_p_required", gross.A * abs(M) / (gross.W_top * tendons.sigma_p[0]), "mm**2")
    l_front = calc.found("l_front", girder.zone_ends[1], "m", "length of the front zone")
    cost = calc.let("cost", cost_nose + strand_price * steel_mass((A_p - smallest(A_p)) * l_front))
    calc.let("length_least_moment", lengths[first_largest(M.value)], "m")
    calc.let("length_cheapest", lengths[first_largest(-cost.value)], "m")
    calc.figure(partial(figures.nose_costs, lengths.value, M.value, cost_nose.value, cost.value))
