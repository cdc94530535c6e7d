"""S–N curves and Miner's sum (EN 1993-1-9 7.1, Annex A; EN 1992-1-1 6.8.4; EN 1994-2 6.8.3)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

import springline as sl
from springline.maths import maximum, total, where
from springline.units import m
from springline_mechanics.arrays import nearest

__all__ = ["CURVES", "Curve", "damage_per_cycle", "joint_amplification", "miner_sum"]


class Curve(NamedTuple):
    """The category holds at `cycles`, with `slope`. From `knee` cycles on the slope is `second_slope`.

    A range whose endurance is above `cut_off` does no damage. `factor` names the partial factor on the strength.
    """

    cycles: float
    slope: float
    knee: float | None = None
    second_slope: float = 0.0
    cut_off: float | None = None
    factor: str = "gamma_Mf"
    clause: str = ""


CURVES = {
    "steel": Curve(2e6, 3, 5e6, 5, 1e8, clause="EN 1993-1-9 Figure 7.1"),
    "shear": Curve(2e6, 5, cut_off=1e8, clause="EN 1993-1-9 Figure 7.2"),
    "stud": Curve(2e6, 8, factor="gamma_Mf_s", clause="EN 1994-2 6.8.3(3)"),
    "rebar": Curve(1e6, 5, 1e6, 9, factor="gamma_s", clause="EN 1992-1-1 Figure 6.30"),
}


def damage_per_cycle(calc: sl.Calc, curve: Curve, category: sl.Term, ranges: sl.Term) -> sl.Term:
    """The formula 1/N for factored ranges, single or a list."""
    damage = (ranges / category) ** curve.slope / curve.cycles
    last, cycles, slope = category, curve.cycles, curve.slope
    if curve.knee is not None:
        if curve.knee != cycles:
            last = calc.let(
                "delta_sigma_D", (cycles / curve.knee) ** (1 / slope) * category, "MPa", clause=curve.clause
            )
        cycles, slope = curve.knee, curve.second_slope
        damage = where(ranges >= last, damage, (ranges / last) ** slope / cycles)
    if curve.cut_off is None:
        return damage
    limit = calc.let("delta_sigma_L", (cycles / curve.cut_off) ** (1 / slope) * last, "MPa", clause=curve.clause)
    return where(ranges >= limit, damage, 0)


def miner_sum(
    calc: sl.Calc, curve: Curve, *, category: sl.Term, ranges: sl.Term, cycles: sl.Term, name: str = "damage"
) -> sl.Term:
    """The damage of unfactored `ranges`. `gamma_Ff` and the curve's own factor are applied."""
    factored = calc.let("ranges_factored", calc.factor("gamma_Ff") * calc.factor(curve.factor) * ranges, "MPa")
    parts = calc.let(f"{name}_parts", cycles * damage_per_cycle(calc, curve, category, factored), clause=curve.clause)
    return calc.let(name, total(parts), clause="EN 1993-1-9 Annex A")


def joint_amplification(calc: sl.Calc, x: ArrayLike, joints: ArrayLike, suffix: str = "") -> sl.Term | None:
    """The factor on the ranges at each x, near the expansion `joints`; both in metres. With none, a note says so."""
    at, places = np.asarray(x, dtype=float), np.sort(np.asarray(joints, dtype=float))
    if not len(places):
        calc.note("no expansion_joints are given, so the amplification near them, EN 1991-2 4.6.1(6), is not applied")
        return None
    D = calc.found(f"D_joint{suffix}", abs(at - places[nearest(places, at)]), "m", "to the nearest expansion joint")
    return calc.let(f"phi_fat{suffix}", maximum(1.3 * (1 - D / (26 * m)), 1), clause="EN 1991-2 4.6.1(6)")
