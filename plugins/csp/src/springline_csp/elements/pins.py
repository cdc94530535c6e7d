"""The pin and its hole, which a girder and a single connection share."""

import math
from collections.abc import Iterator
from typing import Literal

import springline as sl
from springline.units import Force, Length, Stiffness, mm, si

DIAMETER = 20 * mm
AREA = 237 * mm**2
"""Of the steel in a heavy-duty pin to ISO 8748."""


@sl.table
class FatigueCurve:
    """log10 N = log_a − slope · log10(ΔP/kN), from the project's own tests."""

    log_a: float = sl.field(plausible=(1, 100), doc="log10 of the cycles to failure at a range of 1 kN")
    slope: float = sl.field(plausible=(1, 30), doc="m, positive")

    def validate(self) -> Iterator[sl.Fault]:
        if not -1 <= (self.log_a - math.log10(2e6)) / self.slope <= 3:
            yield sl.Fault(
                "log_a",
                "the curve gives a range outside 0.1 to 1000 kN at 2 million cycles. Write log_a for ranges in kN",
            )


@sl.table
class Pin:
    """A coiled spring pin of 20 mm."""

    length: Length = sl.field(default="160 mm", plausible=("20 mm", "1 m"), doc="length of a pin")
    recess: Length = sl.field(default="2 mm", at_least=0, doc="from the flange's underside to the end of the pin")
    stiffness: Stiffness | None = sl.field(
        default=None, above=0, doc="K of one pin; if absent 72.5 kN/mm, which holds up to a force of 60 kN"
    )
    resistance: Force | None = sl.field(
        default=None, plausible=("1 kN", "2000 kN"), doc="characteristic resistance from the project's own tests"
    )
    fatigue_curve: Literal["hallmark", "buckby"] | FatigueCurve = sl.field(
        default="hallmark", doc="a published curve, or { log_a, slope } from the project's own tests"
    )

    def faults_in(self, flange_thickness: float) -> Iterator[sl.Fault]:
        """What is wrong with these `pins` in a flange of that thickness."""
        if si(self.recess) >= flange_thickness * (1 - 1e-9):
            yield sl.Fault(
                "pins.recess", "the pin would not reach into the flange. Give a recess below the flange's thickness"
            )


@sl.table
class Hole:
    """The measured diameters of one drilled hole."""

    name: str | None = sl.field(default=None, doc="mark on the drawing")
    steel: Length = sl.field(plausible=("2 mm", "200 mm"), doc="diameter in the flange")
    concrete: Length = sl.field(plausible=("2 mm", "200 mm"), doc="diameter in the slab")
