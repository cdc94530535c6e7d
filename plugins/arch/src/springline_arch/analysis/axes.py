"""The shapes of the axis. Each gives the height y and the slope θ at any cuts."""

import math
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

import springline as sl
from springline.units import si
from springline_arch.analysis.loads import Load, applied_load
from springline_arch.analysis.mesh import Cuts, Mesh
from springline_arch.elements import Form
from springline_mechanics.arrays import Array, nearest

Curve: TypeAlias = Callable[[Cuts], tuple[Array, Array]]

_MOST_ROUNDS = 500


def parabola(L: float, f: float) -> Curve:
    def curve(cuts: Cuts) -> tuple[Array, Array]:
        xi = 2 * cuts.x / L - 1
        return f * (1 - xi**2), np.arctan(-4 * f * xi / L)

    return curve


def circle(L: float, f: float) -> Curve:
    R = (L**2 / 4 + f**2) / (2 * f)

    def curve(cuts: Cuts) -> tuple[Array, Array]:
        u = cuts.x - L / 2
        above_centre = np.sqrt(max(R - f, 0) ** 2 + cuts.x * (L - cuts.x))
        return np.where(abs(u) < L / 2, f - u**2 / (R + above_centre), 0), np.arctan2(-u, above_centre)

    return curve


def catenary(L: float, f: float, load_ratio: float | None) -> Curve:
    """Written with cosh k − 1 = 2 sinh²(k/2), which keeps its precision for a small k."""
    k = 1.0 if load_ratio is None else math.acosh(load_ratio)
    for _ in range(60 if load_ratio is None else 0):  # each round at least halves the error
        k = 2 * math.asinh(math.sqrt(f * k / L))
    scale = f / math.sinh(k / 2) ** 2

    def curve(cuts: Cuts) -> tuple[Array, Array]:
        xi = 2 * cuts.x / L - 1
        y = np.where(abs(xi) < 1, f - scale * np.sinh(k * xi / 2) ** 2, 0)
        return y, np.arctan(-scale * k / L * np.sinh(k * xi))

    return curve


class Funicular(NamedTuple):
    """The axis y = M0/H of a `load`, which includes the weight of a rib of that shape."""

    load: Load
    thrust: float

    def curve(self, cuts: Cuts) -> tuple[Array, Array]:
        M0, Q0 = self.load.at(cuts)
        return np.where(cuts.x < self.load.x[-1], M0 / self.thrust, 0), np.arctan(Q0 / self.thrust)


def funicular(mesh: Mesh, f: float, applied: Load, weights: Callable[[Array], Array], field: str) -> Funicular:
    """`weights` gives each chord's weight from the heights of the nodes. If there is no axis, `field` is refused."""
    y, crown = parabola(mesh.span, f)(mesh.cuts(mesh.x))[0], nearest(mesh.x, mesh.span / 2)
    for count in range(_MOST_ROUNDS):
        load = applied + Load.by_chord(mesh.x, weights(y))
        if not load.M0[crown] > 1e-9 * abs(load.nodal).sum() * mesh.span:
            if count:
                break
            reason = "the permanent load gives no sagging moment at midspan, so it has no funicular axis"
            raise sl.InputError([sl.Fault(field, f"{reason}. Give a downward load on the span")])
        thrust = float(load.M0[crown]) / f
        y, earlier = load.M0 / thrust, y
        if abs(y - earlier).max() < 1e-7 * f:
            return Funicular(load, thrust)
    raise sl.InputError([sl.Fault(field, "the funicular axis does not converge. Reduce the rise or the upward loads")])


def chord_lengths(mesh: Mesh, y: Array) -> Array:
    return np.hypot(np.diff(mesh.x), np.diff(y))


def found_form(form: Form) -> tuple[Mesh, Funicular]:
    mesh, weight = Mesh(form), si(form.rib_weight)
    applied = applied_load(form, mesh)
    return mesh, funicular(mesh, si(form.rise), applied, lambda y: weight * chord_lengths(mesh, y), "loads")
