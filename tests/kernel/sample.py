"""A plugin with one field of every form, for testing the kernel alone."""

from typing import Literal

import springline as sl
from springline.maths import total
from springline.units import Angle, Force, Length, Moment, Stiffness, Stress, TemperatureChange, quantity


@sl.table
class Row:
    case: str = sl.field(default="", doc="name")
    state: Literal["ultimate", "quasi-permanent"] = sl.field(doc="limit state")
    M: Moment = sl.field(default="0 kN*m", doc="moment")
    V: Force | None = sl.field(default=None, doc="shear")


@sl.table
class Point:
    x: Length = sl.field(at_least=0, doc="position")
    force: Force = sl.field(doc="force")


@sl.table
class Spread:
    q: Stress = sl.field(doc="pressure")


@sl.table
class Prop:
    count: int = sl.field(default=1, above=0, doc="number")
    hold: bool | Stiffness = sl.field(default=False, doc="held, or a spring")
    share: float = sl.field(default=1, at_most=1, doc="share")


@sl.table
class Material:
    fck: Stress = sl.field(plausible=("2 MPa", "400 MPa"), doc="strength")
    E: Stress = sl.field(default="30 GPa", doc="modulus")

    @classmethod
    def from_text(cls, name):
        return {"fck": f"{name[1:]} MPa"}


@sl.element("sample.girder", not_checked=["torsion"], unconfirmed=["clause 9"])
class Girder:
    """A girder for tests."""

    spans: tuple[Length, ...] = sl.field(above=0, doc="spans")
    material: Material = sl.field(default="C30", doc="material")
    skew: Angle = sl.field(default="0 deg", doc="skew")
    warming: TemperatureChange | None = sl.field(default=None, doc="warming")
    loads: tuple[Point | Spread, ...] = sl.field(default=(), doc="loads")
    props: tuple[Prop, ...] = sl.field(default=(), doc="props")
    forces: sl.Records[Row] = sl.field(default=(), doc="forces")

    def validate(self):
        for n, load in enumerate(self.loads):
            if isinstance(load, Point) and load.x > sum(self.spans[1:], self.spans[0]):
                yield sl.Fault(f"loads.{n}.x", "the load is off the girder")


@sl.check("sample.bending", clause="Sample 1")
def bending(girder: Girder, calc: sl.Calc) -> None:
    """The largest moment."""
    M = calc.found("M", abs(calc.need(girder.forces, "forces").column("M")).max(), "kN*m", "largest of the rows")
    (M_Rk,) = calc.given(M_Rk=quantity(1e6, "kN*m"))
    calc.require(calc.factor("gamma_x") * M <= M_Rk, "bending")


@sl.check("sample.length", clause="Sample 2")
def length(girder: Girder, calc: sl.Calc) -> None:
    """The whole length."""
    calc.let("L", total(*calc.given(spans=girder.spans)), "m")


@sl.hookimpl
def springline_element_types():
    return [Girder]


@sl.hookimpl
def springline_checks():
    return [bending, length]


@sl.hookimpl
def springline_factors():
    return [sl.Factor("gamma_x", 1.0, "a factor", (0.5, 3))]


@sl.hookimpl
def springline_annexes():
    return [sl.Annex("strict", "a test", {"gamma_x": 2.0})]
