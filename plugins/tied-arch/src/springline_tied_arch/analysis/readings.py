"""Site records, completed from the raw readings of the jack."""

from typing import NamedTuple

import numpy as np

import springline as sl
from springline.units import si
from springline_mechanics.arrays import Array, first_largest
from springline_tied_arch.analysis.tendons import tendon_area
from springline_tied_arch.analysis.words import listed
from springline_tied_arch.elements import Element, Jack, Prestress, Record, Site

_FEWEST_FOR_A_LINE = 3
_FEWEST_FOR_LIFT_OFF = 4


class Line(NamedTuple):
    """extension = intercept + slope × pressure."""

    intercept: float
    slope: float


class Run(NamedTuple):
    """The readings of one pull of one tendon."""

    pressure: Array
    extension: Array

    def fitted(self, part: slice = slice(None)) -> Line:
        p, e = self.pressure[part], self.extension[part]
        slope = (p - p.mean()) @ (e - e.mean()) / ((p - p.mean()) ** 2).sum()
        return Line(float(e.mean() - slope * p.mean()), float(slope))

    def two_lines(self) -> tuple[Line, Line]:
        """Through a lower and an upper part of two readings or more, split for the least squared error."""
        p, e = self.pressure, self.extension
        split = 2 + first_largest(-(_errors(p, e)[:-2] + _errors(p[::-1], e[::-1])[:-2][::-1]))
        return self.fitted(slice(split)), self.fitted(slice(split, None))

    def lift_off(self) -> float | None:
        """Where the two lines cross. None unless the line steepens there, within the readings."""
        lower, upper = self.two_lines()
        if not upper.slope - lower.slope > 1e-6 * abs(upper.slope):
            return None
        pressure = (lower.intercept - upper.intercept) / (upper.slope - lower.slope)
        return pressure if self.pressure[0] * (1 - 1e-9) <= pressure <= self.pressure[-1] * (1 + 1e-9) else None


class Elongations(NamedTuple):
    """By record, in SI: the coil's modulus, and each pull's elongation or NaN. `runs` are the first pulls fitted."""

    records: tuple[Record, ...]
    E: Array
    first: Array
    second: Array
    runs: dict[str, Run]


def _errors(p: Array, e: Array) -> Array:
    """The squared error of a line through the first 2, 3, … readings."""
    p, e, n = p - p[0], e - e[0], np.arange(2, len(p) + 1)
    S_p, S_e, S_pp, S_pe, S_ee = (np.cumsum(values)[1:] for values in (p, e, p * p, p * e, e * e))
    return np.asarray(S_ee - S_e**2 / n - (S_pe - S_p * S_e / n) ** 2 / (S_pp - S_p**2 / n))


def site_of(element: Element, calc: sl.Calc, table: str) -> tuple[Prestress, Site]:
    """Skips the check unless there are tendons, and rows in this table of `site`."""
    prestress, site = calc.need(element.prestress, "prestress"), calc.need(element.site, f"site.{table}")
    calc.need(getattr(site, table), f"site.{table}")
    return prestress, site


def runs_of(site: Site, pull: int, fewest: int, field: str) -> dict[str, Run]:
    """By tendon, in the order of `records`: that pull's readings, if there are enough and the record lacks `field`."""
    rows: dict[str, list[tuple[float, float]]] = {r.tendon: [] for r in site.records if getattr(r, field) is None}
    for reading in site.readings:
        if reading.pull == pull and reading.tendon in rows:
            rows[reading.tendon].append((si(reading.pressure), si(reading.extension)))
    return {tendon: Run(*np.array(pairs).T) for tendon, pairs in rows.items() if len(pairs) >= fewest}


def lift_off_runs(site: Site) -> dict[str, Run]:
    return runs_of(site, 2, _FEWEST_FOR_LIFT_OFF, "lift_off_pressure")


def elongations(element: Element, calc: sl.Calc) -> Elongations:
    """What the records give, and on the sheet, what the readings add."""
    prestress, site = site_of(element, calc, "records")
    E = np.array([si(prestress.strand.E if r.modulus is None else r.modulus) for r in site.records])
    first, second = (
        np.array([np.nan if (value := getattr(record, field)) is None else si(value) for record in site.records])
        for field in ("elongation_1", "elongation_2")
    )
    firsts = runs_of(site, 1, _FEWEST_FOR_A_LINE, "elongation_1")
    seconds = runs_of(site, 2, 1, "elongation_2") if prestress.stressing == "both-ends" else {}
    if prestress.jack is None:
        if np.isnan(first).all() and firsts:
            calc.skip("needs prestress.jack to use site.readings")
        if firsts or seconds:
            calc.note(f"the readings of {listed(firsts | seconds)} are not used: they need prestress.jack")
        return Elongations(site.records, E, first, second, {})
    row = {record.tendon: n for n, record in enumerate(site.records)}
    for pull, runs, values in ((1, firsts, first), (2, seconds, second)):
        if rows := [row[tendon] for tendon in runs]:
            A_p = tendon_area(calc, prestress, prestress.strand.on(calc))
            part = calc.part(f"Pull {pull} from the jack readings of {listed(runs)}", f"_pull{pull}", entries=runs)
            dead_end = part.given(dead_end_draw_in=site.dead_end_draw_in)[0] if pull == 1 else None
            values[rows] = _reduced(part, prestress.jack, list(runs.values()), E[rows], A_p, dead_end).value
    return Elongations(site.records, E, first, second, firsts)


def _reduced(calc: sl.Calc, jack: Jack, runs: list[Run], E: Array, A_p: sl.Term, dead_end: sl.Term | None) -> sl.Term:
    """The face-to-face elongations. Only a first pull has a draw-in at the `dead_end`, and slack to take up."""
    pressure = calc.found("p", [run.pressure[-1] for run in runs], "MPa", "last reading")
    extension = calc.found("e", [run.extension[-1] for run in runs], "mm", "last reading")
    force = calc.let("F", jack.force(calc, pressure), "kN")
    stretch = force * calc.given(l_jack=jack.length)[0] / (calc.found("E", E, "GPa", "of the coil") * A_p)
    j = calc.let("j", stretch, "mm", note="stretch inside the jack")
    if dead_end is None:
        return calc.let("Delta", extension - j, "mm")
    a = calc.found("a", [run.fitted().intercept for run in runs], "mm", "least-squares line, at zero pressure")
    return calc.let("Delta", extension - a - j - dead_end, "mm")
