import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.plugins.pearl_chain import reference
from tests.plugins.pearl_chain.samples import THROAT, bridge, checked, hinge, ribbed, values

few = settings(max_examples=max(8, settings.default.max_examples // 3))
rises = st.floats(0.6, 2.4).map(lambda rise: f"{rise} m")
places = st.floats(0, 12)
supports = st.sampled_from(
    [{"hinges": 0}, {"hinges": 2}, {"hinges": 3}, {"hinge": THROAT}, {"hinges": 3, "crown_hinge": THROAT}]
)


def point(x, force=200, **more):
    return {"name": "point", "points": [{"x": f"{x} m", "force": f"{force} kN"}], **more}


def analysed(*cases, **changes):
    return values(checked(ribbed(load_cases=cases, **changes), "analysis"))


@given(rises, supports, places)
def test_a_mirrored_load_gives_mirrored_effects(rise, support, x):
    got = analysed(point(x), point(12 - x), rise=rise, **support)
    pairs = [("V_left", "V_right"), ("M_left", "M_right"), ("M_quarter", "M_three_quarter")]
    for left, right in [*pairs, ("H", "H"), ("M_crown", "M_crown")]:
        assert got[left] == approx(got[right][::-1], abs=1)
    for name in ("w_crown", "w_max", "w_min"):
        assert got[name][0] == approx(got[name][1], abs=1e-8)


@given(rises, st.floats(-50, 50), st.floats(-30, 30))
def test_a_three_hinged_arch_feels_no_temperature_or_movement(rise, change, movement):
    case = {"name": "moved", "temperature": f"{change} K", "spread": f"{movement} mm", "settlement": f"{movement} mm"}
    got = analysed(case, hinges=3, rise=rise)
    for name in ("H", "V_left", "M_quarter", "M_crown", "M_three_quarter"):
        assert got[name] == approx([0], abs=1e-2)
    f = float(rise.split()[0])
    lifted = 1e-5 * change * (f + 36 / f) - movement * 1e-3 * 3 / f
    assert got["w_crown"] == approx([movement * 1e-3 / 2 - lifted], abs=1e-9)


@given(rises, supports, places, st.floats(0, 11), st.floats(-20, 60))
def test_reactions_balance_the_load(rise, support, x, start, load):
    got = analysed(point(x, lines=[{"load": f"{load} kN/m", "start": f"{start} m"}]), rise=rise, **support)
    (left,), (right,), (H,), (M_A,), (M_B,) = (got[name] for name in ("V_left", "V_right", "H", "M_left", "M_right"))
    q, on_left = 1e3 * load, max(0, 6 - start)
    assert left + right == approx(200e3 + q * (12 - start), abs=1)
    assert M_A + 12 * left - 200e3 * (12 - x) - q * (12 - start) ** 2 / 2 == approx(M_B, abs=2)
    crown = M_A + 6 * left - H * float(rise.split()[0]) - 200e3 * max(0, 6 - x) - q * on_left**2 / 2
    assert got["M_crown"] == approx([crown], abs=2)


@few
@given(st.sampled_from([0, 2, 3]), st.floats(0.5, 11.5))
def test_a_point_load_gives_the_forces_of_a_separate_calculation(hinges, x):
    arch = reference.Arch(hinges)
    H, _, N, _, M = arch.solve(arch.point(x, 200e3))
    got = values(checked(bridge(hinges=hinges, load_cases=[point(x)]), "analysis"))
    found = np.ravel([got[name] for name in ("H", "thrust_left", "M_left", "M_crown")])
    assert found == approx([H, N[0, 0], M[0], M[24]], abs=100)


@few
@given(supports, st.floats(0.5, 11.5), st.floats(10, 1000))
def test_a_mechanism_forms_after_the_first_failure_whatever_the_size_of_the_load(support, x, force):
    cases = [point(x, collapse=True), point(12 - x, force, collapse=True)]
    got = values(checked(ribbed(load_cases=cases, **support), "collapse"))
    assert np.all(got["P_mechanism"] >= got["P_first"] * (1 - 1e-4))
    assert got["P_first"][0] == approx(got["P_first"][1], rel=1e-6)
    assert got["P_mechanism"][0] == approx(got["P_mechanism"][1], rel=1e-5)
    if support == {"hinges": 3}:
        assert got["P_mechanism"] == approx(got["P_first"], rel=2e-3)


@given(st.floats(-0.49, 0.49))
def test_a_hinge_gives_back_the_moment_of_its_rotation(m):
    rotation = values(checked(hinge(moment=f"{90 * m} kN*m"), "hinge"))["rotation"]
    assert values(checked(hinge(rotation=f"{rotation} rad"), "hinge"))["moment"] == approx(90e3 * m, abs=1e-3)
