"""A road bridge or footbridge as one continuous beam."""

from collections.abc import Iterator
from functools import cached_property

import springline as sl
from springline.units import BendingStiffness, Expansion, Length, SectionModulus, Stress, TemperatureChange, si
from springline_eurocode.elements.detail import CATEGORY_RANGE
from springline_eurocode.limits import BEAM_NOT_CHECKED, BEAM_UNCONFIRMED
from springline_mechanics import ContinuousBeam
from springline_mechanics.beam_model import PointLoad, SpreadLoad
from springline_mechanics.faults import off_the_end

_FACTOR = (0, 10)


@sl.table
class Thermal:
    heating: TemperatureChange = sl.field(
        default="0 K", at_least=0, plausible=("0 K", "150 K"), doc="linear difference with the top warmer"
    )
    cooling: TemperatureChange = sl.field(
        default="0 K", at_least=0, plausible=("0 K", "150 K"), doc="linear difference with the top colder, positive"
    )
    depth: Length = sl.field(above=0, plausible=("20 mm", "50 m"), doc="depth over which they act")
    alpha_T: Expansion = sl.field(
        default="1e-5 /K", above=0, plausible=("1e-7 /K", "2e-4 /K"), doc="coefficient of thermal expansion"
    )


@sl.table
class SteelDetail:
    x: Length = sl.field(doc="its place on the beam, which need not be a station")
    section_modulus: SectionModulus = sl.field(above=0, plausible=("1 cm**3", "50 m**3"), doc="W at the detail")
    category: Stress = sl.field(above=0, plausible=CATEGORY_RANGE, doc="detail category")
    damage_factor: float = sl.field(at_least=0, plausible=(0, 50), doc="damage equivalence factor λ")


@sl.element("eurocode.traffic-beam", not_checked=BEAM_NOT_CHECKED, unconfirmed=BEAM_UNCONFIRMED)
class TrafficBeam:
    """A road bridge or footbridge as one continuous beam.

    It has one stiffness, and a rigid pinned support at each end of each span. x runs from its left end.
    """

    spans: tuple[Length, ...] = sl.field(above=0, plausible=("0.1 m", "5 km"), doc="lengths of the spans")
    EI: BendingStiffness = sl.field(above=0, doc="bending stiffness")
    loads: tuple[PointLoad | SpreadLoad, ...] = sl.field(default=(), doc="all permanent load, own weight included")
    stations: tuple[Length, ...] | None = sl.field(
        default=None, doc="where M and V are reported, in this order; the tenth points of each span if absent"
    )
    carriageway_width: Length | None = sl.field(
        default=None, above=0, at_most="200 m", doc="between kerbs, at least 3 m; absent for a footbridge"
    )
    footway_width: Length | None = sl.field(
        default=None, above=0, plausible=("0.1 m", "200 m"), doc="sum of all footways and cycle tracks"
    )
    alpha_Q: tuple[float, ...] = sl.field(
        default=(), at_least=0, plausible=_FACTOR, doc="adjustment of the tandems, by lane; missing entries are 1"
    )
    alpha_q: tuple[float, ...] = sl.field(
        default=(), at_least=0, plausible=_FACTOR, doc="adjustment of the distributed load, likewise"
    )
    alpha_qr: float = sl.field(default=1, at_least=0, plausible=_FACTOR, doc="adjustment on the remaining area")
    beta_Q: float | None = sl.field(
        default=None, at_least=0, plausible=_FACTOR, doc="adjustment of Load Model 2; alpha_Q of lane 1 if absent"
    )
    share: float = sl.field(
        default=1, at_least=0, plausible=_FACTOR, doc="part of every traffic load that this beam takes"
    )
    share_vehicle: float | None = sl.field(
        default=None, at_least=0, plausible=_FACTOR, doc="replaces share for Load Model 2 and the fatigue lorry"
    )
    expansion_joints: tuple[Length, ...] = sl.field(default=(), doc="x of each; fatigue ranges grow within 6 m of one")
    thermal: Thermal | None = sl.field(default=None, doc="temperature differences between top and bottom")
    details: tuple[SteelDetail, ...] = sl.field(default=(), doc="steel details to check for fatigue")

    @cached_property
    def permanent(self) -> ContinuousBeam:
        """The beam under its permanent load. It refuses whatever `mechanics.beam` does."""
        return ContinuousBeam(spans=self.spans, EI=self.EI, loads=self.loads, stations=self.stations)

    def validate(self) -> Iterator[sl.Fault]:
        if self.carriageway_width is None and self.footway_width is None:
            yield sl.Fault("carriageway_width", "missing. Give carriageway_width, footway_width or both")
        if self.carriageway_width is not None and si(self.carriageway_width) + 1e-9 < 3:
            yield sl.Fault("carriageway_width", "is below the 3 m of one lane. For a footbridge, give footway_width")
        length = float(si(self.spans).sum())
        yield from off_the_end("expansion_joints.{}", si(self.expansion_joints), length, "beam")
        yield from off_the_end("details.{}.x", [si(detail.x) for detail in self.details], length, "beam")
        try:
            _ = self.permanent
        except sl.InputError as error:
            yield from error.faults
