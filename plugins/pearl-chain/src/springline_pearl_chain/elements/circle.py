"""The axis of the arch: the circle that the tendon follows."""

from __future__ import annotations

from typing import NamedTuple

import springline as sl
from springline.maths import asin, cos, minimum
from springline.units import Quantity


class Circle(NamedTuple):
    """Span, rise, radius, half angle, arc length, the kink at a joint, and the length of a segment, as terms."""

    L: sl.Term
    f: sl.Term
    r: sl.Term
    v: sl.Term
    S: sl.Term
    alpha: sl.Term
    L_el: sl.Term

    @classmethod
    def through(cls, calc: sl.Calc, span: Quantity, rise: Quantity, segments: int) -> Circle:
        L, f, n = calc.given(L=span, f=rise, n_segments=segments)
        r = calc.let("radius", (L**2 / 4 + f**2) / (2 * f), "m", clause="Halding 2016 (6.1)")
        sine = L / (2 * r)
        v = calc.let("half_angle", asin(sine if sine.value <= 1 else minimum(sine, 1)), "deg")
        S = calc.let("arc_length", 2 * v * r, "m")
        alpha = calc.let("kink_angle", 2 * v / n, "deg", note="between two segments")
        return cls(L, f, r, v, S, alpha, calc.let("segment_length", S / n, "m", note="along the axis"))

    @property
    def sagitta(self) -> sl.Term:
        """The formula for how far the axis bows above the chord of a segment."""
        return self.r * (1 - cos(self.alpha / 2))
