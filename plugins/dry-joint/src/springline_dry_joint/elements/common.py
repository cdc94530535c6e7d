"""The girder and deck of a bridge, a section or a load test."""

from collections.abc import Iterator

import springline as sl
from springline.units import Length, si
from springline_eurocode.materials import Concrete, Steel
from springline_mechanics.arrays import SAME_POINT
from springline_mechanics.vocabulary import WeldedI

_OPENING = ("0.01 mm", "100 mm")


@sl.table
class Deck:
    """The precast elements."""

    thickness: Length = sl.field(plausible=("20 mm", "2 m"), doc="mean thickness h")
    haunch: Length = sl.field(
        default="0 mm", at_least=0, at_most="2 m", doc="from the top of the steel to the slab; it has no area or weight"
    )
    element_length: Length = sl.field(plausible=("0.1 m", "50 m"), doc="from joint to joint")
    creep_coefficient: float = sl.field(default=1.5, at_least=0, at_most=10, doc="φ after grouting")


@sl.table
class TwinGirderDeck(Deck):
    """The precast elements on their two girders."""

    width: Length = sl.field(plausible=("0.2 m", "100 m"), doc="whole width B")
    girder_spacing: Length = sl.field(plausible=("0.1 m", "50 m"), doc="distance s between the two girders")

    def validate(self) -> Iterator[sl.Fault]:
        if si(self.girder_spacing) > si(self.width) + SAME_POINT:
            yield sl.Fault("girder_spacing", "the girders stand outside the deck. Give at most the deck's width")

    def gauge_faults(self, field: str, b_0: float) -> Iterator[sl.Fault]:
        """For studs whose outer lines are `b_0` apart."""
        s = si(self.girder_spacing)
        if b_0 > min(s, si(self.width) - s) + SAME_POINT:
            yield sl.Fault(field, "the outer studs lie beyond the deck's edge or axis. Set them closer together")


@sl.table
class CompositeGirder:
    """A welded girder under precast elements."""

    section: WeldedI = sl.field(doc="the girder's plates")
    steel: Steel = sl.field(doc="steel of the flanges, which also gives the modulus and the weight")
    web_steel: Steel | None = sl.field(default=None, doc="web of a hybrid girder, of which only fy is used")
    web_width_from_flange: bool = sl.field(
        default=True, doc="whether the effective web is found with the flanges' strength, and not with the web's"
    )
    concrete: Concrete = sl.field(doc="concrete of the deck elements")


@sl.table
class Waterproofing:
    """The joint movement that the membrane takes."""

    range_limit: Length = sl.field(default="2.0 mm", plausible=_OPENING, doc="range of opening under the fatigue lorry")
    opening_limit: Length | None = sl.field(default=None, plausible=_OPENING, doc="characteristic opening")
