import operator

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import springline as sl
from springline import maths
from springline.display import number, spreadsheet_text, utilisation, worked
from springline.units import MPa, parse_quantity
from tests.printed import misprints


def printed(formula, unit=None, units="si", **inputs):
    calc = sl.Calc()
    terms = calc.given(**{name: parse_quantity(value) for name, value in inputs.items()})
    calc.let("sigma", formula(*terms), unit)
    return worked(calc._lines[-1], units).text


def test_the_formula_is_printed_as_it_was_written():
    text = printed(lambda F, a, b: F / (a * b), "MPa", F="900 kN", a="300 mm", b="400 mm")
    assert text == "σ = F/(a b) = 900 kN/(300 mm · 400 mm) = 7.5 MPa"


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (lambda a, b: a - (b - a), "a − (b − a) = 2 − (−3 − 2) = 7"),
        (lambda a, b: a + b, "a + b = 2 + (−3) = −1"),
        (lambda a, b: a * b, "a b = 2 · (−3) = −6"),
        (lambda a, b: -(b**2), "−b² = −(−3)² = −9"),
        (lambda a, b: a / b * a, "(a/b) a = (2/(−3)) · 2 = −1.333"),
        (lambda a, b: (a / b) / a, "(a/b)/a = (2/(−3))/2 = −0.3333"),
        (lambda a, b: a ** (2 / 3), "a^(2/3) = 2^(2/3) = 1.587"),
        (lambda a, b: abs(b) * 2, "|b| · 2 = |−3| · 2 = 6"),
    ],
)
def test_brackets(formula, expected):
    assert printed(formula, a=2, b=-3) == f"σ = {expected}"


def test_us_units_keep_an_empirical_rule_right():
    text = printed(lambda fck: maths.sqrt(fck / MPa) * MPa, "MPa", "us", fck="36 MPa")
    assert text == "σ = √(f_ck/MPa) MPa = √(5.221 ksi/MPa) · MPa = 0.8702 ksi"


def test_a_small_difference_gets_the_digits_that_it_needs():
    assert printed(lambda a, b: a - b, a=1000.123, b=1000.1) == "σ = a − b = 1000.123 − 1000.1 = 0.023"


@pytest.mark.parametrize(
    ("value", "text"),
    [(1.0004, "1.0004"), (1.004, "1.004"), (1.0, "1.00"), (0.9996, "1.00"), (1.006, "1.01"), (None, "–")],
)
def test_a_fail_never_prints_as_one(value, text):
    assert utilisation(value) == text


def test_numbers():
    values = [0.0, -0.0, 1234567.8, 12345678, 0.00012346, 1.2e-5, -0.99996]
    assert [number(v) for v in values] == ["0", "0", "1234568", "1.235×10⁷", "0.0001235", "1.2×10⁻⁵", "−1"]


def test_rounding_noise_prints_as_zero_but_a_small_remainder_does_not():
    calc = sl.Calc()
    a, b, c, large, small = calc.given(a=0.1, b=0.2, c=0.3, large=1000008.0, small=1e-6)
    calc.let("noise", a + b - c)
    calc.let("remainder", large - (large - small))
    assert [worked(line).result.text for line in calc._lines[-2:]] == ["0", "1×10⁻⁶"]


def test_text_is_no_formula_in_a_spreadsheet():
    assert [spreadsheet_text(text) for text in ("=1+1", " @x", "\t=1", "a=1")] == ["'=1+1", "' @x", "\\t=1", "a=1"]


BINARY = [
    operator.add,
    operator.sub,
    operator.mul,
    operator.truediv,
    maths.minimum,
    lambda a, b: abs(a) ** maths.tanh(b),
]
UNARY = [
    operator.neg,
    abs,
    lambda a: a**2,
    lambda a: maths.sqrt(abs(a)),
    maths.atan,
    lambda a: 2 / 3 * a,
    lambda a: a * -2.5,
]
TREES = st.recursive(
    st.floats(1e-6, 1e8) | st.floats(-1e8, -1e-6),
    lambda inner: st.tuples(st.sampled_from(BINARY), inner, inner) | st.tuples(st.sampled_from(UNARY), inner),
    max_leaves=6,
)


@settings(max_examples=12 * settings().max_examples)
@given(TREES)
def test_any_printed_substitution_gives_its_result(tree):
    calc = sl.Calc()

    def built(node):
        return node[0](*map(built, node[1:])) if isinstance(node, tuple) else calc.given(x=node)[0]

    with np.errstate(all="ignore"):
        assume(1e-6 < abs(float(calc.let("y", built(tree)))) < 1e100)
        assert misprints(calc._lines, "si")[0] == []
