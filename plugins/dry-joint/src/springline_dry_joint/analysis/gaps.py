"""Measured joint gaps, and the widest gap that the beam models hold for (Hällmark 2018, 3.4.1, 3.4.3, A.2)."""

from typing import NamedTuple

import numpy as np

import springline as sl
from springline.maths import maximum
from springline.units import mm, si
from springline_dry_joint.elements import Bridge
from springline_dry_joint.elements.details import GapSurvey
from springline_mechanics.arrays import Array

_WIDE = 1.0e-3
"""In metres. A reading above this is part of a run."""
_SHUT = 0.30e-3
_ROUNDING = 1e-9


class Survey(NamedTuple):
    """In metres. `run` is the longest length over which either face is wide open."""

    mean: float
    largest: float
    run: float


def readings(survey: GapSurvey) -> Array:
    """A row for each face that was read."""
    return np.array([si(face) for face in (survey.top, survey.bottom) if face is not None])


def evaluated(survey: GapSurvey) -> Survey:
    gaps = readings(survey)
    gaps[gaps < _SHUT - _ROUNDING] = 0
    narrow = np.flatnonzero(np.pad(gaps.max(0) <= _WIDE + _ROUNDING, 1, constant_values=True))
    return Survey(float(gaps.mean()), float(gaps.max()), si(survey.spacing) * int(np.diff(narrow).max() - 1))


def mean_gap(calc: sl.Calc, bridge: Bridge) -> sl.Term:
    """The larger of the specified gap and the mean of any clamped survey."""
    (specified,) = calc.given(g_specified=bridge.deck.gap)
    means = [evaluated(survey).mean for survey in bridge.gaps if survey.stage == "clamped"]
    if not means:
        return specified
    measured = calc.found("g_measured", max(means), "mm", "the largest mean of the clamped surveys")
    return calc.let("g", maximum(specified, measured), "mm")


def bound_to_linear_gaps(calc: sl.Calc, bridge: Bridge) -> None:
    calc.valid(mean_gap(calc, bridge) <= 1.0 * mm, "a mean joint gap above 1.0 mm needs a non-linear model")
