"""Checks 1 to 5 and 14, against closed forms and the stiffness method."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

import springline as sl
from tests.plugins.arch.reference import Arch, X, largest, nodal
from tests.plugins.arch.samples import (
    AREA,
    BARS,
    INERTIA,
    RISE,
    UDL,
    E,
    L,
    checked,
    concrete,
    form,
    metres,
    rectangle,
    steel,
)
from tests.support import bridge_of

KIP, FOOT = 4448.2216152605, 0.3048
HINGES = pytest.mark.parametrize("hinges", range(4))
US_TRUCKS = [(np.array([8, 32, 32]) * KIP, (14 * FOOT, rear * FOOT)) for rear in range(14, 31, 2)]
SI_TRUCKS = [((35e3, 145e3, 145e3), (4.3, rear)) for rear in np.linspace(4.3, 9, 9)]


def close(expected, share=1e-3):
    return approx(expected, abs=share * np.max(np.abs(expected)))


def test_a_semicircle_has_its_closed_form_length_and_thrust():
    rib = steel(shape="circle", rise="20 m", rib_shortening=False, stations=metres(0, 10, 20))
    shape = checked(rib, "geometry")
    assert shape.rib_length == approx(np.pi * 20, rel=1e-5)
    assert shape.slope == approx(np.radians([90, 30, 0]))
    assert checked(rib, "influence-lines").thrust_line == approx([0, 0.75 / np.pi, 1 / np.pi], rel=1e-4)
    assert checked(rib, "permanent").thrust == approx(4 * 50e3 * 20 / (3 * np.pi), rel=1e-4)


def test_a_catenary_without_a_load_ratio_is_the_chain_that_form_finding_gives():
    chain = checked(form(rib_weight="1 kN/m"), "funicular")
    assert checked(steel(shape="catenary"), "geometry").y == approx(chain.y, abs=1e-4)
    assert approx(chain.thrust + 1e3 * (RISE - chain.y), rel=1e-5) == -chain.N
    assert chain.V_left + chain.V_right == approx(1e3 * chain.rib_length)


def test_a_deck_load_alone_gives_the_parabola_and_on_panels_a_polygon():
    assert checked(form(deck_load="5 kN/m"), "funicular").parabola_offset == approx(0, abs=1e-9)
    polygon = checked(form(deck_load="5 kN/m", panels=2, stations=metres(20, 10)), "funicular")
    assert polygon.y == approx([10, 5])
    assert polygon.parabola_offset == approx(2.5)
    assert (polygon.V_left, polygon.rib_length) == approx((100e3, 2 * np.hypot(20, 10)))


def test_an_unsymmetric_funicular_peaks_to_one_side():
    axis = checked(form(loads=[{"x": "10 m", "force": "100 kN"}], stations=metres(10, 20)), "funicular")
    assert axis.y == approx([15, 10])
    assert approx([-np.hypot(50e3, 25e3)] * 2) == axis.N


def test_the_secant_law_deepens_the_rib():
    shape = checked(steel(inertia_law="secant", ritter_n=0.5), "geometry")
    assert shape.inertia[[0, 10]] == approx([INERTIA * 2 * 2**0.5, INERTIA])
    assert (shape.area_min, shape.area_max) == approx((AREA, AREA * 2**0.5))
    weight = quad(lambda xi: np.hypot(1, xi) ** (4 / 3) / (1 - xi / 2) ** (1 / 3), 0, 1)[0] * 78.5e3 * AREA * L
    assert shape.rib_weight == approx(weight, rel=1e-5)


def test_a_station_on_a_change_reports_the_right_side_and_the_end_the_left():
    segments = [{"start": "30 m", "end": "40 m", "section": rectangle(1, 2)}]
    stations = metres(40, 29.9999995, 29.999, 30)
    rib = concrete(segments=segments, stations=stations, hinges=3, deck_load=None)
    assert checked(rib, "geometry").area == approx([2, 2, 0.8, 2])
    forces = checked(rib | {"loads": [{"x": "30 m", "force": "100 kN"}]}, "permanent")
    H, theta = 50e3, -np.arctan([1, 0.5, 0.49995, 0.5])
    Q = np.array([-75e3, -75e3, 25e3, -75e3])
    assert approx(Q * np.cos(theta) - H * np.sin(theta)) == forces.V
    assert approx(-H * np.cos(theta) - Q * np.sin(theta)) == forces.N


def test_loads_on_the_springings_count_only_in_the_reactions():
    loads = [{"x": "0 m", "force": "7 kN"}, {"x": "40 m", "force": "9 kN"}]
    forces = checked(steel(loads=loads, panels=4, hinges=3), "permanent")
    assert (forces.V_left, forces.V_right, forces.thrust) == approx((1007e3, 1009e3, 1000e3))
    assert forces.N[[0, -1]] == approx([-1750e3 / 2**0.5] * 2)


@HINGES
def test_permanent_forces_agree_with_the_stiffness_method(hinges):
    loads = [{"x": "7.5 m", "force": "300 kN"}, {"start": "0 m", "end": "40 m", "q": "0 kN/m", "q_end": "20 kN/m"}]
    found, arch = checked(steel(hinges=hinges, loads=loads), "permanent"), Arch(hinges)
    forces = nodal(50e3 + 500 * X) + 300e3 * (X == 7.5)
    M = arch.M @ forces
    assert found.thrust == approx(arch.H @ forces, rel=1e-4)
    assert close(M[::8]) == found.M
    assert [found.M_max, found.M_min] == close([M.max(), M.min()])
    assert found.deflection_crown == approx(arch.deflection[80] @ forces, rel=2e-3)
    assert found.V_left == approx(forces @ (1 - X / L) + (M[-1] - M[0]) / L, rel=1e-4)


@HINGES
def test_influence_lines_agree_with_the_stiffness_method(hinges):
    found, arch = checked(steel(hinges=hinges, panels=3), "influence-lines"), Arch(hinges)
    assert found.thrust_line == close(arch.H[::8])
    assert found.M_unit_max == close(arch.M.max(1)[::8])
    assert found.M_unit_min == close(arch.M.min(1)[::8])
    assert found.N_unit_min == close(arch.N.min(1)[::8], 0.02)  # the reference has no force just beside a cut
    assert [found.M_unit_peak, found.M_unit_trough] == close([arch.M.max(), arch.M.min()])


def test_the_line_of_N_is_read_on_both_sides_of_its_jump():
    found = checked(steel(hinges=3, rise="5 m", stations=metres(19)), "influence-lines")
    theta = np.arctan(0.025)
    assert found.N_unit_min == approx([-2 * np.cos(theta) - 0.5 * np.sin(theta)])
    steep = checked(steel(hinges=3, rise="40 m", stations=metres(0)), "influence-lines")
    assert steep.N_unit_min == approx([-np.sin(np.arctan(4))])


@HINGES
def test_imposed_actions_follow_from_reciprocity(hinges):
    imposed = {"temperature_rise": "20 K", "temperature_fall": "30 K", "shrinkage": 1e-4, "spread": "10 mm"}
    found, H = checked(steel(hinges=hinges, imposed=imposed), "imposed"), Arch(hinges).H[80]
    assert found.crown_spread == approx(0.01 * H, rel=1e-3)
    for name, strain in (("warm", 24e-5), ("cold", -36e-5), ("shrinkage", -1e-4)):
        assert getattr(found, f"crown_{name}") == approx(-strain * (L * H + RISE), rel=1e-3)
        assert getattr(found, f"dH_{name}") == approx(-found.dH_spread * strain * L / 0.01)


def test_cases_that_are_not_entered_are_zero_and_alpha_T_may_be_given():
    imposed = {"temperature_fall": "10 K", "alpha_T": "2e-5 / K"}
    found = checked(steel(imposed=imposed, inertia_law="secant", rib_shortening=False), "imposed")
    assert found.dH_cold == approx(-15 * E * INERTIA * 2e-4 / (8 * RISE**2), rel=1e-4)
    assert found.M_cold[10] == approx(-found.dH_cold * RISE)
    assert not np.any([found.dH_warm, found.crown_spread, *found.M_shrinkage])


@pytest.mark.parametrize(
    ("traffic", "q", "trains", "skips_relief"),
    [
        ({"model": "LM1", "carriageway_width": "5 m"}, 32e3, [((300e3,) * 2, [1.2])], False),
        ({"model": "LM1", "carriageway_width": "5.6 m"}, 32.2e3, [((500e3,) * 2, [1.2])], False),
        (
            {"model": "LM1", "carriageway_width": "13 m", "alpha_Q": 0.9, "alpha_q": 1.2, "share": 0.5},
            0.6 * 52e3,
            [((270e3,) * 2, [1.2])],
            False,
        ),
        ({"model": "HL-93M"}, 9.3e3, [(1.33 * np.array(P), s) for P, s in [*SI_TRUCKS, ((110e3,) * 2, [1.2])]], True),
        ({"model": "custom", "axles": ["90 kN", "40 kN"], "spacings": ["17 m"]}, 0, [((90e3, 40e3), [17])], False),
    ],
)
def test_traffic_agrees_with_a_stepped_vehicle(traffic, q, trains, skips_relief):
    rib, arch = steel(hinges=0, traffic=traffic, stations=metres(0, 10)), Arch(0)
    found = checked(rib, "traffic", gamma_Q=1.75)
    assert found.thrust == approx(largest(arch.H, q, trains, skips_relief), rel=1e-3)
    assert found.M_max == close([largest(line, q, trains, skips_relief) for line in arch.M[[0, 40]]])
    assert -found.M_min == close([largest(-line, q, trains, skips_relief) for line in arch.M[[0, 40]]])
    assert -found.N_min[0] == approx(largest(-arch.N[0], q, trains, skips_relief), rel=2e-3)


def test_hs20_takes_the_worse_of_the_lane_and_the_truck():
    found, arch = checked(steel(traffic={"model": "HS20", "share": 2}), "traffic", gamma_Q=2.17), Arch(2)
    factor, q = 2 * (1 + 50 / (L / FOOT + 125)), 0.64 * KIP / FOOT
    lane, truck = largest(arch.H, q, [([26 * KIP], [])]), largest(arch.H, 0, US_TRUCKS)
    assert lane > truck
    assert found.thrust == approx(factor * lane, rel=1e-3)
    assert found.N_min[10] == approx(-factor * lane, rel=1e-3)
    lane, truck = largest(arch.M[40], q, [([18 * KIP], [])]), largest(arch.M[40], 0, US_TRUCKS)
    assert truck > lane
    assert found.M_max[5] == approx(factor * truck, rel=1e-3)


def test_hs20_has_the_lighter_force_on_moments_and_an_impact_of_at_most_30_percent():
    found = checked(
        steel(span="200 m", rise="40 m", hinges=3, panels=20, traffic={"model": "HS20"}), "traffic", gamma_Q=2
    )
    lane = 0.64 * KIP / FOOT * 3 * 200**2 / 160 + 18 * KIP * 3 * 200 / 32
    assert found.M_max[5] == approx((1 + 50 / (200 / FOOT + 125)) * lane)
    short = steel(span="8 m", rise="2 m", panels=4, traffic={"model": "HS20"})
    assert checked(short, "traffic", gamma_Q=2).dynamic_factor == approx(1.3)


def test_the_heavier_hs20_force_stays_off_the_envelope_of_moments():
    rib = steel(span="200 m", rise="40 m", hinges=1, panels=2, traffic={"model": "HS20"}, stations=metres(0))
    unit = checked(rib | {"loads": [{"x": "100 m", "force": "1 N"}], "deck_load": None}, "permanent", gamma_Q=2).M
    lane = 0.64 * KIP / FOOT * 100 + 18 * KIP
    assert checked(rib, "traffic", gamma_Q=2).M_max == approx((1 + 50 / (200 / FOOT + 125)) * lane * unit)


def test_the_tandem_governs_a_short_span():
    rib = steel(span="4 m", rise="1 m", hinges=3, panels=4, traffic={"model": "HL-93"})
    tandem = 1.33 * 25 * KIP * (2 - 4 * FOOT / 2)
    assert checked(rib, "traffic", gamma_Q=1.75).thrust == approx(tandem + 0.64 * KIP / FOOT * 2)


def test_of_equal_peaks_the_leftmost_gives_the_position():
    found = checked(steel(hinges=3, traffic={"model": "custom", "axles": ["100 kN"]}), "traffic")
    assert (found.x_peak, found.x_trough, found.M_trough) == approx((8.5, 10, -100e3 * L / 16))


def test_load_model_1_is_out_of_scope_beyond_200_m():
    rib = steel(rise="40 m", panels=10, traffic={"model": "LM1", "carriageway_width": "3 m"})
    assert checked(rib | {"span": "200 m"}, "traffic").status == "info"
    found = checked(rib | {"span": "201 m"}, "traffic")
    assert (found.status, found.thrust > 0) == ("out-of-scope", True)


def test_every_check_that_uses_load_model_1_beyond_200_m_says_so():
    rib = concrete(
        span="201 m", rise="40 m", section=rectangle(4, 5), panels=10, reinforcement=BARS, thrust_line={},
        traffic={"model": "LM1", "carriageway_width": "3 m"}, deck={"EI": "1000 MN*m**2"},
        abutment={"weight": "100 MN", "friction": 0.6},
    )  # fmt: skip
    warned = [result.check.removeprefix("arch.") for result in sl.run(bridge_of(rib)) if "Model 1" in result.message]
    assert warned == [
        "traffic", "thrust-line", "buckling", "rib-stress", "rib-resistance", "deflection", "abutment",
        "deck-stiffening",
    ]  # fmt: skip


def test_many_stations_change_no_result():
    few, many = (checked(steel(traffic=UDL, stations=metres(*np.linspace(0, L, n))), "traffic") for n in (11, 301))
    assert many.M_max[::30] == close(few.M_max, 1e-4)
