import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.plugins.csp.bridges import checked, connection, fatigue_tests, girder, push_tests, zone

SPANS = st.lists(st.integers(15, 40), min_size=1, max_size=3)
TRAFFIC = st.builds(
    lambda first, second, gap, udl: {
        "axles": [f"{first} kN", f"{second} kN"],
        "axle_spacings": [f"{gap} m"],
        "udl": f"{udl} kN/m",
    },
    st.integers(50, 400),
    st.integers(50, 400),
    st.floats(1, 6),
    st.integers(0, 40),
)


def interaction(spans, traffic, stiffness, **fields):
    element = girder(spans, {"stiffness": f"{stiffness} kN/mm"}, traffic=traffic, **fields)
    return checked(element, "partial-interaction")[1]


@given(SPANS, TRAFFIC)
def test_stiff_pins_give_the_fully_composite_beam(spans, traffic):
    found = interaction(spans, traffic, 1e12)
    assert found["deflection_flexible"] == approx(found["deflection_rigid"], rel=1e-6)
    assert found["sigma_flexible"] == approx(found["sigma_rigid"], rel=1e-4)
    assert found["slip_max"].max() < 1e-8  # at a step in the section it falls only as 1/√K


@given(SPANS, TRAFFIC)
def test_soft_pins_give_the_steel_and_the_slab_side_by_side(spans, traffic):
    """The slab still bends about its own axis. It has one width here, so it takes one share all along."""
    found = interaction(spans, traffic, 1e-9, slab={"width": "2 m", "thickness": "220 mm"}, cracked_fraction=0)
    steel = 210e9 * found["I_a"]
    on_steel = steel / (steel + 33e9 * 2 * 0.22**3 / 12)
    assert found["deflection_flexible"] == approx(on_steel * found["deflection_bare"], rel=1e-6)
    assert found["sigma_flexible"] == approx(on_steel * found["sigma_bare"], rel=1e-6)


@given(st.integers(10, 50), TRAFFIC, st.floats(-2, 4))
def test_stiffer_pins_never_deflect_more(span, traffic, power):
    soft, stiff = (interaction([span], traffic, 10**p) for p in (power, power + 0.5))
    assert (
        soft["deflection_bare"] > soft["deflection_flexible"] > stiff["deflection_flexible"] > soft["deflection_rigid"]
    )


@given(st.integers(18, 28), st.integers(18, 28), st.integers(3, 15), TRAFFIC)
def test_a_mirrored_girder_gives_mirrored_shear_flows(first, second, end, traffic):
    length, common = first + second, {"traffic": traffic, "added_load": "5 kN/m", "temperature_difference": "10 K"}
    one = girder([first, second], {"zones": [zone(0, end), zone(end, length, 2)]}, **common)
    other = girder([second, first], {"zones": [zone(0, length - end, 2), zone(length - end, length)]}, **common)
    assert checked(one, "shear-connection")[1]["v_Ed"] == approx(checked(other, "shear-connection")[1]["v_Ed"][::-1])


def assert_same_in_any_order(element, check, records, data):
    first, a = checked(element(records), check)
    second, b = checked(element(data.draw(st.permutations(records))), check)
    assert (first.status, first.message, a.keys()) == (second.status, second.message, b.keys())
    assert first.utilisation == approx(second.utilisation)
    scalars = [name for name in a if np.ndim(a[name]) == 0]
    assert [a[name] for name in scalars] == approx([b[name] for name in scalars], rel=1e-6, abs=1e-6)


@given(st.lists(st.integers(450, 700), min_size=1, max_size=12), st.data())
def test_the_order_of_push_tests_does_not_matter(loads, data):
    assert_same_in_any_order(
        lambda rows: push_tests(rows, required_resistance="120 kN"), "push-evaluation", loads, data
    )


@given(st.lists(st.tuples(st.integers(25, 50), st.floats(0.5, 2)), min_size=1, max_size=12), st.data())
def test_the_order_of_fatigue_tests_does_not_matter(tests, data):
    points = [(force, round(scatter * 1e15 / force**6)) for force, scatter in tests]
    assert_same_in_any_order(fatigue_tests, "fatigue-regression", points, data)


@given(st.lists(st.tuples(st.integers(5, 60), st.integers(1, 10**7)), min_size=1, max_size=8), st.data())
def test_the_order_of_a_spectrum_does_not_matter(blocks, data):
    rows = [{"range": f"{force} kN", "cycles": cycles} for force, cycles in blocks]
    assert_same_in_any_order(lambda spectrum: connection(spectrum=spectrum), "connector-group", rows, data)
