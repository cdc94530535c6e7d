import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from springline.units import si
from tests.support import refusal_of, result_of

SQUARE = [[0, 0], [4, 0], [4, 4], [0, 4]]
HOLE = [[1, 1], [3, 1], [3, 3], [1, 3]]


def rectangle(width, height):
    return {"shape": "rectangle", "width": f"{width} m", "height": f"{height} m"}


def polygon(outline, *voids):
    return {"shape": "polygon", "unit": "m", "outline": outline, "voids": list(voids)}


def known(**fibres):
    return {"shape": "properties", "area": "2 m**2", "inertia": "0.5 m**4", **fibres}


def part(shape, z, y=0, E="30 GPa"):
    return {"section": shape, "E": E, "z": f"{z} m", "y": f"{y} m"}


def bar(z, **fields):
    return {"area": "0.01 m**2", "z": f"{z} m", "E": "210 GPa", **fields}


def section(shape, **fields):
    return {"type": "mechanics.section", "section": shape, **fields}


def composite(shape, *parts, **fields):
    return section(shape, E="30 GPa", parts=list(parts), **fields)


def values(element, check="properties"):
    return {name: si(value) for name, value in result_of(element, f"mechanics.section-{check}").values.items()}


def test_a_rectangle():
    I = 0.6 * 2**3 / 12
    assert values(section(rectangle(0.6, 2), E="30 GPa")) == approx(
        {"area": 1.2, "inertia": I, "centroid": 1, "z_top": 1, "z_bottom": 1, "height": 2, "W_top": I, "W_bottom": I}
        | {"radius_of_gyration": 2 / 12**0.5, "kern_top": 1 / 3, "kern_bottom": 1 / 3, "perimeter": 5.2}
        | {"inertia_lateral": 2 * 0.6**3 / 12, "inertia_product": 0, "E": 3e10, "EA": 3.6e10, "EI": 3e10 * I}
    )


def test_a_right_triangle_is_unsymmetric():
    triangle = section(polygon([[0, 0], [3, 0], [0, 6]]), M="1 MN*m")
    found = values(triangle)
    assert (found["inertia_product"], found["kern_top"], found["kern_bottom"]) == approx((-9 * 36 / 72, 1, 0.5))
    assert "EA" not in found
    for check in ("properties", "stresses"):
        assert "restrained against sideways" in result_of(triangle, f"mechanics.section-{check}").message


@given(st.integers(0, 10**6), st.booleans(), st.booleans(), st.floats(-1e5, 1e5))
def test_winding_start_origin_and_spare_points_change_nothing(seed, turn_outline, turn_void, origin):
    rng = np.random.default_rng(seed)
    angles = np.linspace(0, 2 * np.pi, 9)[:-1]
    outline, void = (rng.uniform(*r, (8, 1)) * np.c_[np.cos(angles), np.sin(angles)] for r in ((2, 3), (0.5, 1.5)))

    def retyped(ring, turn):
        ring = np.roll(ring, rng.integers(8), axis=0)[:: -1 if turn else 1]
        return (np.vstack([ring[0], ring[0], ring[:2].mean(0), ring[1:], ring[0]]) + origin).tolist()

    plain = values(section(polygon(outline.tolist(), void.tolist())))
    other = values(section(polygon(retyped(outline, turn_outline), retyped(void, turn_void))))
    assert other == approx(plain, abs=1e-8)


def test_a_part_that_fills_a_void_makes_the_solid_shape():
    filled, solid = values(composite(polygon(SQUARE, HOLE), part(rectangle(2, 2), 1))), values(section(polygon(SQUARE)))
    assert filled.pop("perimeter") == approx(solid.pop("perimeter") + 8)
    assert {name: filled[name] for name in solid} == approx(solid)


def test_a_part_below_and_to_one_side():
    found = values(composite(rectangle(1, 1), part(rectangle(1, 1), -3, 2, "90 GPa")))
    assert (found["area"], found["centroid"], found["z_top"], found["z_bottom"]) == approx((4, -1.75, 2.75, 1.25))
    assert (found["inertia_lateral"], found["inertia_product"]) == approx((4 / 12 + 0.75 * 4, -0.75 * 6))


@pytest.mark.parametrize(
    ("fibres", "names"),
    [
        ({}, set()),
        ({"z_top": "1 m"}, {"z_top", "W_top", "kern_bottom"}),
        ({"z_bottom": "1 m"}, {"z_bottom", "W_bottom", "kern_top", "centroid"}),
    ],
)
def test_what_a_properties_shape_does_not_tell_is_left_out(fibres, names):
    element = section(known(**fibres), M="1 kN*m")
    assert values(element).keys() == {"area", "inertia", "radius_of_gyration"} | names
    stresses = result_of(element, "mechanics.section-stresses")
    assert (stresses.status, "z_" in stresses.message) == ("skipped", True)


def test_a_properties_shape_takes_no_part_in_the_overlap_test():
    found = values(composite(rectangle(1, 2), part(known(z_top="0.5 m", z_bottom="1 m"), 0)))
    assert (found["area"], found["centroid"], found["perimeter"]) == approx((4, 1, 6))
    assert "inertia_lateral" not in found


def test_stresses_under_one_action():
    assert result_of(section(rectangle(1, 2)), "mechanics.section-stresses").status == "skipped"
    bent = values(section(rectangle(1, 2), M="1 MN*m"), "stresses")
    assert (bent["sigma_top"].tolist(), bent["sigma_bottom"].tolist()) == (approx([-1.5e6]), approx([1.5e6]))
    assert "sigma_bars" not in bent
    pulled = values(composite(rectangle(1, 2), N="2.06 MN", bars=[bar(1, displaces="30 GPa")]), "stresses")
    assert (*pulled["sigma_top"], *pulled["sigma_bars"]) == approx((1e6, 7e6))


@pytest.mark.parametrize(
    "parts",
    [
        [part(rectangle(1, 1), 4 - 5e-7)],
        [part(rectangle(1, 1), 0, 2.5)],
        [part(rectangle(1, 1), 1.5)],
        [part(polygon([[0, 0], [3, 0], [0, 3]]), 4, -0.5), part(polygon([[3, 3], [3, 0], [0, 3]]), 4, 0.5)],
    ],
)
def test_shapes_may_touch_or_stand_apart(parts):
    assert values(composite(polygon(SQUARE, HOLE), *parts))["area"] > 12


@pytest.mark.parametrize(
    ("element", "words"),
    [
        (section(polygon([[0, 0], [1, 0], [1, 0]])), "outline: the outline has fewer than three"),
        (section(polygon([[0, 0], [1, 1], [1, 0], [0, 1]])), "crosses or touches itself"),
        (section(polygon([[0, 0], [4, 0], [4, 4], [2, 0], [0, 4]])), "crosses or touches itself"),
        (section(polygon(SQUARE, [[0, 1], [1, 1], [1, 2]])), "voids: the outline crosses or touches void 0"),
        (section(polygon(SQUARE, [[5, 1], [6, 1], [6, 2]])), "void 0 is not inside the outline"),
        (section(polygon(HOLE, SQUARE)), "void 0 is not inside the outline"),
        (section(polygon(SQUARE, HOLE, [[3, 3], [3.5, 3], [3.5, 3.5]])), "void 0 crosses or touches void 1"),
        (section(polygon(SQUARE, HOLE, [[2, 2], [2.5, 2], [2.5, 2.5]])), "void 1 lies within void 0"),
        (section(polygon(SQUARE) | {"unit": "kN"}), "not a unit of length"),
        (section(rectangle(1, 1), bars=[bar(0.5)]), "field E: missing"),
        (section(rectangle(1, 1), parts=[part(rectangle(1, 1), 1)]), "field E: missing"),
        (composite(rectangle(1, 1), part(rectangle(3, 1), 0.9999)), "parts.0: overlaps the main shape"),
        (composite(rectangle(1, 1), part(rectangle(1, 1), 0)), "parts.0: overlaps the main shape"),
        (composite(rectangle(3, 3), part(rectangle(1, 1), 1)), "parts.0: overlaps the main shape"),
        (composite(rectangle(1, 3), part(rectangle(3, 1), 1)), "parts.0: overlaps the main shape"),
        (composite(polygon(SQUARE, HOLE), part(rectangle(2, 2), 1, 0.01)), "parts.0: overlaps the main shape"),
        (composite(rectangle(1, 1), part(rectangle(1, 1), 1), part(rectangle(1, 1), 1.5)), "parts.1: overlaps part 0"),
        (composite(rectangle(1, 1), bars=[bar(1.01)]), "bars.0.z: is above all the shapes"),
        (composite(rectangle(1, 1), bars=[bar(-0.01)]), "bars.0.z: is below all the shapes"),
        (composite(rectangle(1, 1), bars=[bar(0.5, displaces="211 GPa")]), "bars.0.displaces"),
        (composite(known(z_top="1 m"), bars=[bar(0.5)]), "section.z_bottom: missing"),
        (composite(rectangle(1, 1), part(known(z_bottom="1 m"), 1)), "parts.0.section.z_top: missing"),
        (section(rectangle(1, 1), E="30 Pa"), "not plausible"),
    ],
)
def test_refusals(element, words):
    assert words in refusal_of(element)
