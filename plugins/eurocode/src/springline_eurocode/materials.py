"""The fields `concrete`, `steel` and `rebar`, and their properties as terms (EN 1992-1-1 Table 3.1, 3.1.6, 3.2.7).

`concrete.on(calc).Ecm` records that step, and those behind it, when it is first used. For a bare number, use
`float(concrete.on(calc.trial()).Ecm)`.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property

import springline as sl
from springline.maths import log, minimum
from springline.units import MPa, Stress, UnitWeight, si
from springline_mechanics.vocabulary import StrandTerms

__all__ = [
    "HIGHEST_FCK", "Concrete", "ConcreteTerms", "Rebar", "Steel", "design_proof_stress", "secant_modulus",
    "tensile_strength", "unit_weight_faults",
]  # fmt: skip

HIGHEST_FCK = 90 * MPa
"""That of C90/105, where Table 3.1 ends."""

_TABLE = "EN 1992-1-1 Table 3.1"
_STRENGTH = ("2 MPa", "400 MPa")
_YIELD = ("100 MPa", "2000 MPa")
_STEEL_MODULUS = ("20 GPa", "600 GPa")


def mean_strength(fck: sl.Term) -> sl.Term:
    return fck + 8 * MPa


def secant_modulus(fcm: sl.Term) -> sl.Term:
    return 22000 * MPa * (fcm / (10 * MPa)) ** 0.3


def tensile_strength(fck: sl.Term, fcm: sl.Term | None = None) -> sl.Term:
    """The formula for fctm."""
    if fck <= 50 * MPa:
        return 0.30 * (fck / MPa) ** (2 / 3) * MPa
    return 2.12 * log(1 + (mean_strength(fck) if fcm is None else fcm) / (10 * MPa)) * MPa


def unit_weight_faults(**unit_weights: UnitWeight) -> Iterator[sl.Fault]:
    """A fault for each field that holds a thousandth of a real unit weight. Less than that stands for no weight."""
    for field, weight in unit_weights.items():
        if 1.001 < si(weight) < 99.9:
            yield sl.Fault(field, "is not plausible, as no material is so light. Check the unit, or write 0 for none")


def _strength_in(name: str, pattern: str, forms: str) -> str:
    found = re.fullmatch(pattern, name.strip(), re.IGNORECASE | re.ASCII)
    if found is None:
        raise sl.InputError(f'cannot read "{name[:40]}". Write {forms}')
    return f"{found[1]} MPa"


@sl.table
class Concrete:
    """A class such as "C45/55", or a table. A value that is given replaces its formula."""

    fck: Stress = sl.field(plausible=_STRENGTH, doc="characteristic cylinder strength")
    Ecm: Stress | None = sl.field(default=None, plausible=("1 GPa", "200 GPa"), doc="modulus; Table 3.1 if absent")
    fctm: Stress | None = sl.field(
        default=None, plausible=("0.01 MPa", "200 MPa"), doc="mean tensile strength; Table 3.1 if absent"
    )
    fcm: Stress | None = sl.field(default=None, plausible=_STRENGTH, doc="mean strength; fck + 8 MPa if absent")
    unit_weight: UnitWeight = sl.field(
        default="25 kN/m**3", plausible=("0 kN/m**3", "100 kN/m**3"), doc="weight per volume"
    )

    @classmethod
    def from_text(cls, name: str) -> dict[str, str]:
        fck = _strength_in(name, r"C ?(\d{1,3})(?: ?/ ?\d{1,3})", 'a class such as "C45/55", or { fck = "45 MPa" }')
        cylinder, cube = map(int, re.findall(r"\d+", name))
        if not cylinder < cube <= 1.4 * cylinder:
            raise sl.InputError(
                f'"{name}" is no class: the cylinder strength comes first, then the cube, as in "C45/55"'
            )
        return {"fck": fck}

    def validate(self) -> Iterator[sl.Fault]:
        return unit_weight_faults(unit_weight=self.unit_weight)

    def on(self, calc: sl.Calc) -> ConcreteTerms:
        return ConcreteTerms(self, calc)


class ConcreteTerms:
    """Strains are positive. Beyond 90 MPa they and n keep their values for 90 MPa."""

    def __init__(self, concrete: Concrete, calc: sl.Calc) -> None:
        self._concrete, self._calc = concrete, calc

    @cached_property
    def fck(self) -> sl.Term:
        return self._calc.given(fck=self._concrete.fck)[0]

    @cached_property
    def fcm(self) -> sl.Term:
        return self._given("fcm") or self._calc.let("fcm", mean_strength(self.fck), "MPa", clause=_TABLE)

    @cached_property
    def Ecm(self) -> sl.Term:
        return self._given("Ecm") or self._calc.let("Ecm", secant_modulus(self.fcm), "GPa", clause=_TABLE)

    @cached_property
    def fctm(self) -> sl.Term:
        if given := self._given("fctm"):
            return given
        formula = tensile_strength(self.fck, self.fcm if self.fck > 50 * MPa else None)
        return self._calc.let("fctm", formula, "MPa", clause=_TABLE)

    @cached_property
    def fcd(self) -> sl.Term:
        return self.design_strength(self._calc.factor("alpha_cc"))

    def design_strength(self, alpha_cc: sl.Term | float | None = None) -> sl.Term:
        """With another α_cc than that of `[factors]`, or with none."""
        strength = self.fck if alpha_cc is None else alpha_cc * self.fck
        return self._calc.let("fcd", strength / self._calc.factor("gamma_c"), "MPa", clause="EN 1992-1-1 3.1.6")

    @cached_property
    def eps_cu2(self) -> sl.Term:
        """Also ε_cu3."""
        return self._calc.let("eps_cu2", 0.0026 + 0.035 * self._g if self._is_high else 0.0035, clause=_TABLE)

    @cached_property
    def eps_c2(self) -> sl.Term:
        strain = minimum(0.002 + 0.000085 * (self._grade - 50) ** 0.53, self.eps_cu2) if self._is_high else 0.002
        return self._calc.let("eps_c2", strain, clause=_TABLE)

    @cached_property
    def eps_c3(self) -> sl.Term:
        strain = 0.00175 + 0.00055 * (self._grade - 50) / 40 if self._is_high else 0.00175
        return self._calc.let("eps_c3", strain, clause=_TABLE)

    @cached_property
    def n(self) -> sl.Term:
        return self._calc.let("n", 1.4 + 23.4 * self._g if self._is_high else 2, clause=_TABLE)

    @property
    def _is_high(self) -> bool:
        return bool(self.fck > 50 * MPa)

    @property
    def _grade(self) -> sl.Term:
        return self.fck / MPa if self.fck <= HIGHEST_FCK else minimum(self.fck / MPa, 90)

    @property
    def _g(self) -> sl.Term:
        return ((90 - self._grade) / 100) ** 4

    def _given(self, name: str) -> sl.Term | None:
        value = getattr(self._concrete, name)
        return None if value is None else self._calc.given(**{name: value})[0]


@sl.table
class Steel:
    """A grade such as "S355", whose number is fy at any thickness, or a table."""

    fy: Stress = sl.field(plausible=_YIELD, doc="yield strength")
    fu: Stress | None = sl.field(default=None, plausible=_YIELD, doc="tensile strength")
    E: Stress = sl.field(default="210 GPa", plausible=_STEEL_MODULUS, doc="modulus of elasticity")
    unit_weight: UnitWeight = sl.field(
        default="78.5 kN/m**3", plausible=("0 kN/m**3", "200 kN/m**3"), doc="weight per volume"
    )

    @classmethod
    def from_text(cls, name: str) -> dict[str, str]:
        pattern = r"S ?(\d{3})(?: ?(?:J[R02]|K2|[NMQ]L?1?)[WH]?)?"
        return {"fy": _strength_in(name, pattern, 'a grade such as "S355", or { fy = "355 MPa" }')}

    def validate(self) -> Iterator[sl.Fault]:
        yield from unit_weight_faults(unit_weight=self.unit_weight)
        if self.fu is not None and si(self.fu) < si(self.fy) * (1 - 1e-9):
            yield sl.Fault("fu", "the tensile strength is below the yield strength fy")


@sl.table
class Rebar:
    """A grade such as "B500", or a table."""

    fyk: Stress = sl.field(plausible=_YIELD, doc="characteristic yield strength")
    E: Stress = sl.field(default="200 GPa", plausible=_STEEL_MODULUS, doc="modulus of elasticity")

    @classmethod
    def from_text(cls, name: str) -> dict[str, str]:
        return {"fyk": _strength_in(name, r"B ?(\d{3}) ?[ABC]?", 'a grade such as "B500", or { fyk = "500 MPa" }')}

    def on(self, calc: sl.Calc) -> RebarTerms:
        return RebarTerms(self, calc)


class RebarTerms:
    def __init__(self, rebar: Rebar, calc: sl.Calc) -> None:
        self._rebar, self._calc = rebar, calc

    @cached_property
    def fyk(self) -> sl.Term:
        return self._calc.given(fyk=self._rebar.fyk)[0]

    @cached_property
    def E_s(self) -> sl.Term:
        return self._calc.given(E_s=self._rebar.E)[0]

    @cached_property
    def fyd(self) -> sl.Term:
        return self._calc.let("fyd", self.fyk / self._calc.factor("gamma_s"), "MPa", clause="EN 1992-1-1 3.2.7")


def design_proof_stress(calc: sl.Calc, strand: StrandTerms) -> sl.Term:
    return calc.let("fpd", strand.fp01k / calc.factor("gamma_s"), "MPa", clause="EN 1992-1-1 3.3.6")
