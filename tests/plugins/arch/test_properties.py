"""What must hold for any arch."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import springline as sl
from tests.plugins.arch.samples import L, checked, concrete, metres, rectangle
from tests.support import bridge_of

positions = st.floats(0, L)
forces = st.floats(1, 500)
shapes = st.sampled_from(["parabola", "circle", "catenary", "funicular"])
layouts = st.fixed_dictionaries(
    {
        "rise": st.floats(2, 19).map("{} m".format),
        "hinges": st.integers(0, 3),
        "panels": st.none() | st.integers(2, 13),
        "inertia_law": st.sampled_from(["constant", "secant"]),
        "self_weight": st.booleans(),
    }
)


def loads(x, force, start, q, mirrored=False):
    """A force, and a triangle of load over the 9 m from `start`."""
    x, start, ends = (L - x, L - 9 - start, (0, q)) if mirrored else (x, start, (q, 0))
    triangle = {"start": f"{start} m", "end": f"{start + 9} m", "q": f"{ends[0]} kN/m", "q_end": f"{ends[1]} kN/m"}
    return [{"x": f"{x} m", "force": f"{force} kN"}, triangle]


load_values = st.tuples(positions, forces, st.floats(0, L - 9), forces)


@given(layouts, load_values, positions)
def test_a_funicular_arch_has_no_bending_without_rib_shortening(layout, values, x):
    rib = concrete(**layout, shape="funicular", rib_shortening=False, loads=loads(*values), stations=metres(x))
    found = checked(rib, "permanent")
    assert (found.M_max, found.M_min) == approx((0, 0), abs=1e-7 * found.thrust * L)
    assert approx([0], abs=1e-6 * found.thrust) == found.V


@given(layouts, shapes, st.floats(1, 60))
def test_a_three_hinged_arch_feels_no_temperature(layout, shape, change):
    imposed = {"temperature_rise": f"{change} K", "temperature_fall": f"{change} K", "spread": "20 mm"}
    rib = concrete(**layout | {"hinges": 3}, shape=shape, imposed=imposed)
    found, f = checked(rib, "imposed"), float(layout["rise"].split()[0])
    assert not np.any([found.dH_warm, found.dH_cold, found.dH_spread, *found.M_warm, *found.M_cold, *found.M_spread])
    assert found.crown_cold == approx(1e-5 * change * (f + L**2 / (4 * f)))


@given(layouts, shapes, load_values)
def test_a_mirrored_load_gives_mirrored_effects(layout, shape, values):
    one, other = (
        checked(concrete(**layout, shape=shape, loads=loads(*values, mirrored)), "permanent")
        for mirrored in (False, True)
    )
    assert approx(other.M[::-1], abs=1e-6 * one.thrust * L) == one.M
    assert (one.thrust, one.V_left, one.N_min) == approx((other.thrust, other.V_right, other.N_min), rel=1e-4)
    assert one.deflection_crown == approx(other.deflection_crown, rel=1e-4, abs=1e-7)


@given(st.integers(0, 3), st.integers(2, 9), st.floats(0, L - 9), forces)
def test_a_mirrored_rib_has_the_mirrored_envelope(hinges, panels, start, axle):
    traffic = {"model": "custom", "udl": "5 kN/m", "axles": [f"{axle} kN", "100 kN"], "spacings": ["3.3 m"]}
    one, other = (
        checked(
            concrete(
                hinges=hinges,
                panels=panels,
                traffic=traffic,
                segments=[{"start": f"{x} m", "end": f"{x + 9} m", "section": rectangle(1, 1.2)}],
            ),
            "traffic",
        )
        for x in (start, L - 9 - start)
    )
    assert one.M_max == approx(other.M_max[::-1], abs=1e-5 * one.M_peak)
    assert (one.thrust, one.M_trough) == approx((other.thrust, other.M_trough), rel=1e-4)


@given(layouts, shapes, load_values)
def test_any_arch_gives_a_verdict(layout, shape, values):
    rib = concrete(**layout, shape=shape, loads=loads(*values), thrust_line={}, erection={"stay_x": "13 m"})
    assert [result for result in sl.run(bridge_of(rib)) if result.status == "error"] == []
