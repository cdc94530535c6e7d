"""What was measured on site, and the tolerances that it is judged by."""

from collections.abc import Iterator
from typing import Any, Literal

import springline as sl
from springline.units import Force, Length, PerLength, Stress, si
from springline_tied_arch.elements.names import repeated, unknown
from springline_tied_arch.elements.prestress import WOBBLE, Prestress

_ELONGATION = ("0 mm", "20 m")
_PRESSURE = ("0 MPa", "1000 MPa")
_MOVEMENT = ("-5 m", "5 m")


def _tolerance(default: float, doc: str) -> Any:
    return sl.field(default=default, at_least=0.0001, at_most=1, doc=f"{doc}, as a fraction")


@sl.table
class Record:
    """The stressing record of one tendon."""

    tendon: str = sl.field(doc="its name")
    modulus: Stress | None = sl.field(
        default=None, plausible=("20 GPa", "600 GPa"), doc="of its coil; that of the strand if absent"
    )
    elongation_1: Length | None = sl.field(
        default=None, at_least=0, plausible=_ELONGATION, doc="face to face, in the first pull"
    )
    elongation_2: Length | None = sl.field(
        default=None, at_least=0, plausible=_ELONGATION, doc="face to face, in the second pull"
    )
    scheduled_elongation: Length | None = sl.field(
        default=None, above=0, plausible=_ELONGATION, doc="the designer's total for this coil"
    )
    lift_off_pressure: Stress | None = sl.field(
        default=None, at_least=0, plausible=_PRESSURE, doc="jack pressure at which the far anchor lifted"
    )
    remark: str | None = sl.field(default=None, doc="free text")


@sl.table
class Reading:
    """One raw reading of the jack."""

    tendon: str = sl.field(doc="its name")
    pull: Literal[1, 2] = sl.field(doc="first or second")
    pressure: Stress = sl.field(at_least=0, plausible=_PRESSURE, doc="on the jack's gauge")
    extension: Length = sl.field(at_least=0, plausible=_ELONGATION, doc="ram travel, summed over strokes")


@sl.table
class Gauge:
    """A strain gauge in a tie."""

    name: str = sl.field(doc="its name")
    group: str = sl.field(default="tie", doc="the tie that it lies in")
    x: Length = sl.field(at_least=0, doc="from the left anchorage")
    strain: float = sl.field(plausible=(-0.1, 0.1), doc="change over all stressing; shortening is negative")
    faulty: bool = sl.field(default=False, doc="leave it out")
    model_force: Force | None = sl.field(
        default=None, at_most="-1 N", doc="axial force there in the designer's model; compression is negative"
    )


@sl.table
class Survey:
    """The movements of a tie's two ends over all stressing."""

    group: str = sl.field(default="tie", doc="the tie")
    movement_left: Length = sl.field(plausible=_MOVEMENT, doc="of the left end, along +x")
    movement_right: Length = sl.field(plausible=_MOVEMENT, doc="of the right end, along +x")
    model_shortening: Length | None = sl.field(default=None, above=0, at_most="5 m", doc="in the designer's model")


@sl.table
class Site:
    """Each table of measurements switches on the checks that judge it."""

    records: tuple[Record, ...] = sl.field(default=(), doc="elongations and lift-off, one row for each tendon")
    readings: tuple[Reading, ...] = sl.field(
        default=(), doc="raw jack readings in rising pressure; they supply what a record lacks"
    )
    gauges: tuple[Gauge, ...] = sl.field(default=(), doc="strain gauges")
    shortening: tuple[Survey, ...] = sl.field(default=(), doc="surveys of the ends of the ties")
    tendon_tolerance: float = _tolerance(0.06, "on the elongation of one tendon")
    group_tolerance: float = _tolerance(0.03, "on the mean elongation of a group")
    outlier_limit: float = _tolerance(0.08, "deviation of an elongation that points to a defect")
    wobble_limit: PerLength = sl.field(
        default="0.0065 rad/m", above=0, plausible=WOBBLE, doc="largest k of a sound duct"
    )
    dead_end_draw_in: Length = sl.field(default="2 mm", at_least=0, at_most="100 mm", doc="of the dead end's wedges")
    survey_accuracy: Length = sl.field(default="3 mm", at_least=0, at_most="1 m", doc="for one peg")
    lift_off_tolerance: float = _tolerance(0.10, "on a lift-off force")
    response_tolerance: float = _tolerance(0.10, "on a measured strain or shortening")
    lift_off_stool: bool = sl.field(default=False, doc="the anchor head was lifted free of wedge friction")
    tie_share: float = sl.field(
        default=1, at_least=0.01, at_most=1, doc="part of the tendon force that stays in the tie"
    )

    def validate(self) -> Iterator[sl.Fault]:
        recorded = [record.tendon for record in self.records]
        yield from repeated("records", "tendon", recorded, "Give each tendon one record")
        yield from repeated("gauges", "name", (gauge.name for gauge in self.gauges), "Give each its own name")
        known = set(recorded)
        last: dict[tuple[str, int], float] = {}
        for row, reading in enumerate(self.readings):
            pull, pressure = (reading.tendon, reading.pull), si(reading.pressure)
            if reading.tendon not in known:
                known.add(reading.tendon)
                message = f'tendon "{reading.tendon[:60]}" has no record. Add a row for it to records'
                yield sl.Fault(f"readings.{row}.tendon", message)
            if pressure <= last.get(pull, -1.0) * (1 + 1e-9):
                message = "is not above the one before it. List each pull's readings in rising pressure"
                yield sl.Fault(f"readings.{row}.pressure", message)
            last[pull] = pressure

    def misfits(self, prestress: Prestress, length: float) -> Iterator[sl.Fault]:
        """Where the measurements do not belong to these tendons, in a tie of this length."""
        yield from unknown("site.records", "tendon", (record.tendon for record in self.records), prestress.duct_of)
        yield from unknown("site.gauges", "group", (gauge.group for gauge in self.gauges), prestress.groups)
        yield from unknown("site.shortening", "group", (survey.group for survey in self.shortening), prestress.groups)
        for row, record in enumerate(self.records):
            if record.elongation_2 is not None and prestress.stressing == "one-end":
                message = 'one-end stressing has no second pull. Leave it out, or set stressing = "both-ends"'
                yield sl.Fault(f"site.records.{row}.elongation_2", message)
        for row, gauge in enumerate(self.gauges):
            if si(gauge.x) > length * (1 + 1e-9):
                yield sl.Fault(f"site.gauges.{row}.x", "is beyond the end of the tie. Measure from the left anchorage")
