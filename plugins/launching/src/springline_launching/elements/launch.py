"""The tables of a girder that describe its launch."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

import springline as sl
from springline.units import Force, Inertia, Length, LineLoad, Moment, Stress, TemperatureChange, si
from springline_launching.elements.common import STRENGTH, PricePerMass
from springline_mechanics.faults import one_of, too_long

CLOSEST = 1e-3
"""Supports nearer than this, in metres, are one; segments need only add up this well."""


@sl.table
class Heated:
    heating: TemperatureChange = sl.field(
        default="10 K", at_least=0, at_most="100 K", doc="linear difference with the top warmer"
    )
    cooling: TemperatureChange = sl.field(
        default="5 K", at_least=0, at_most="100 K", doc="linear difference with the top cooler, as a magnitude"
    )


@sl.table
class Launch(Heated):
    segment_length: Length | None = sl.field(
        default=None, above=0, doc="equal segments from the front, the last taking what remains; or give segments"
    )
    segments: tuple[Length, ...] | None = sl.field(
        default=None, at_least="1 cm", doc="every segment's length, front first; or give segment_length"
    )
    form_front: Length = sl.field(default="0 m", at_least=0, doc="from the abutment back to the front of the mould")
    yard_supports: tuple[Length, ...] = sl.field(
        min_items=0, above=0, doc="distance of each yard support behind the abutment"
    )
    temporary_piers: tuple[Length, ...] = sl.field(default=(), doc="x of each temporary pier")
    step: Length = sl.field(default="0.5 m", above=0, doc="spacing of the regular launch positions")
    extra_load: LineLoad = sl.field(
        default="0 kN/m", at_least=0, at_most="10000 kN/m", doc="construction load on the girder"
    )
    settlement: Length = sl.field(default="10 mm", at_least=0, at_most="1 m", doc="level error of one support")
    transverse_settlement: Length = sl.field(
        default="2.5 mm", at_least=0, at_most="0.5 m", doc="level error between the two bearings of one support"
    )
    gamma: float | None = sl.field(
        default=None, plausible=(0.5, 3), doc="factor on every launch action; gamma_G if absent"
    )
    fck_launch: Stress | None = sl.field(
        default=None, plausible=STRENGTH, doc="strength when the launch moments act; fck if absent"
    )
    slope: float = sl.field(default=0, plausible=(-0.3, 0.3), doc="gradient, positive uphill")
    friction: float = sl.field(default=0.04, at_least=0, at_most=1, doc="on the abutments and piers")
    yard_friction: float | None = sl.field(
        default=None, at_least=0, at_most=1, doc="on the yard supports; friction if absent"
    )
    jack_capacity: Force | None = sl.field(default=None, plausible=("1 kN", "1000 MN"), doc="of the launching jacks")
    brake_capacity: Force | None = sl.field(default=None, plausible=("1 kN", "1000 MN"), doc="of the brakes")

    def validate(self) -> Iterator[sl.Fault]:
        yield from one_of(self, "segment_length", "segments")
        for name, abutment in (("yard_supports", [0.0]), ("temporary_piers", [])):
            places = getattr(self, name)
            yield from too_long(name, places, 500)
            if np.any(np.diff(np.sort([*abutment, *si(places)])) < CLOSEST):
                yield sl.Fault(name, "two supports are at the same place. Give each once")


@sl.table
class Nose:
    length: Length = sl.field(plausible=("0.1 m", "500 m"), doc="length; leave the table out for no nose")
    weight: LineLoad | None = sl.field(default=None, at_least=0, at_most="2000 kN/m", doc="uniform weight per length")
    inertia: Inertia | None = sl.field(default=None, above=0, doc="uniform second moment of area")
    E: Stress = sl.field(default="210 GPa", plausible=("1 GPa", "50000 GPa"), doc="modulus of elasticity")
    shape: Literal["ipe-rule"] | None = sl.field(
        default=None, doc="one I-section a fifth as deep as it is long, in place of weight and inertia"
    )
    moment_resistance: Moment | None = sl.field(
        default=None, plausible=("1 kN*m", "5000 MN*m"), doc="design resistance of the nose and its joint"
    )

    def validate(self) -> Iterator[sl.Fault]:
        yield from one_of(self, "weight", "shape")
        yield from one_of(self, "inertia", "shape")


@sl.table
class Bearings:
    length: Length = sl.field(plausible=("20 mm", "20 m"), doc="of one of the two launch bearings on a support")
    width: Length = sl.field(plausible=("20 mm", "10 m"), doc="of that bearing, across the bridge")
    pressure_limit: Stress = sl.field(plausible=("0.5 MPa", "2000 MPa"), doc="allowed mean pressure")


@sl.table
class NoseStudy:
    lengths: tuple[Length, ...] = sl.field(at_least=0, doc="nose lengths to compare")
    nose_price: PricePerMass = sl.field(at_least=0, doc="price of the nose's steel")
    strand_price: PricePerMass = sl.field(at_least=0, doc="price of strand")
    precompressions: tuple[Stress, ...] = sl.field(
        default=(), at_least=0, doc="stresses for which to find the longest cantilever"
    )
