"""A girder's two sets of tendons."""

from collections.abc import Iterator

import springline as sl
from springline.units import Length, PerLength, Stress, Time
from springline_launching.elements.common import STRENGTH
from springline_mechanics.faults import both_or_neither, too_long


@sl.table
class Tendons:
    """The fields that both sets have."""

    strands: int = sl.field(at_least=1, at_most=100_000, doc="strands in a tendon")
    bonded: bool = sl.field(default=False, doc="grouted to the concrete")
    jacking_stress: Stress | None = sl.field(
        default=None, plausible=("50 MPa", "5000 MPa"), doc="stress at the jack; give it with tendon_length"
    )
    tendon_length: Length | None = sl.field(
        default=None, plausible=("0.5 m", "25 km"), doc="between the anchors; give it with jacking_stress"
    )
    friction: float = sl.field(default=0.19, at_least=0, at_most=1, doc="friction coefficient in the duct")
    wobble: PerLength = sl.field(default="0.005 1/m", at_least=0, at_most="0.2 1/m", doc="unintended angle per length")
    draw_in: Length = sl.field(default="6 mm", at_least=0, at_most="100 mm", doc="slip of the wedges")
    creep: float | None = sl.field(
        default=None, at_least=0, at_most=10, doc="creep coefficient; from the material if absent"
    )
    shrinkage: float | None = sl.field(
        default=None, at_least=0, at_most=0.01, doc="shrinkage as a positive strain; from the material if absent"
    )

    def validate(self) -> Iterator[sl.Fault]:
        advice = "Give jacking_stress and tendon_length together, or neither"
        return both_or_neither(self, "jacking_stress", "tendon_length", advice)


@sl.table
class Zone:
    length: Length | None = sl.field(
        default=None, at_least="1 cm", doc="length of the zone; the last has none and runs to the rear"
    )
    top: int = sl.field(at_least=1, at_most=100_000, doc="number of upper tendons")
    bottom: int = sl.field(at_least=1, at_most=100_000, doc="number of lower tendons")


@sl.table
class Central(Tendons):
    depth_top: Length = sl.field(above=0, doc="of the upper tendons, down from the top fibre")
    zones: tuple[Zone, ...] = sl.field(doc="the tendons along the girder, front first")
    duration: Time = sl.field(default="4380 h", above=0, at_most="876000 h", doc="length of the launch")
    tension_limit: Stress = sl.field(default="0 MPa", at_least=0, at_most="400 MPa", doc="allowed concrete tension")
    fck_transfer: Stress | None = sl.field(default=None, plausible=STRENGTH, doc="strength at stressing")
    permanent: bool = sl.field(default=False, doc="the tendons stay in service")

    def validate(self) -> Iterator[sl.Fault]:
        yield from super().validate()
        yield from too_long("zones", self.zones, 200)
        for n, zone in enumerate(self.zones[:-1]):
            if zone.length is None:
                yield sl.Fault(f"zones.{n}.length", "missing. Only the last zone has no length")
        if self.zones[-1].length is not None:
            yield sl.Fault(
                f"zones.{len(self.zones) - 1}.length", "the last zone runs to the rear. Leave its length out"
            )


@sl.table
class Continuity(Tendons):
    tendons: int = sl.field(at_least=1, at_most=100_000, doc="tendons in a span")
    depth_top: Length = sl.field(above=0, doc="of the tendons at the piers, down from the top fibre")
    height_bottom: Length = sl.field(above=0, doc="of the tendons at the deviators, up from the soffit")
    deviator: float = sl.field(
        default=1 / 3, at_least=1e-4, at_most=0.5, doc="distance of each deviator from its support, over the span"
    )
    overlap: float = sl.field(default=1, at_least=1, at_most=5, doc="tendon area near piers over that in the span")
