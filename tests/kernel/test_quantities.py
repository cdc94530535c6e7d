import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import springline as sl
from springline.units import parse_quantity, si

KIP, FT = 4448.2216152605, 0.3048


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        *[(f"2 {unit}", 2e3) for unit in ("kNm", "kN.m", "kN·m", "kN*m", "kN m", "kN-m", "KNm", "kN", "KN", "kN/m")],
        *[(f"30 {unit}", 30e6) for unit in ("MPa", "Mpa", "MPA", "N/mm2", "N/mm²", "N/mm^2", "N/mm**2", "MN/m2")],
        ("30 Nmm-2", 30e6),
        ("2 kNm⁻¹", 2e3),
        ("1 mph", 0.44704),
        ("1 kip-ft", KIP * FT),
        ("1 kips", KIP),
        ("1 klf", KIP / FT),
        ("1 ksi", KIP / 0.0254**2),
        ("1 pcf", KIP / 1000 / FT**3),
        ("5 mm²", 5e-6),
        ("5 m4", 5),
        ("2 500 000 kNm2", 2.5e9),
        ("3 ‰", 0.003),
        ("6 %", 0.06),
        ("200 gon", 3.141592653589793),
        ("1e-5 / K", 1e-5),
        ("1e-5 / delta_degF", 1.8e-5),
        ("1.2×10⁻⁵ /°C", 1.2e-5),
        ("30m", 30),
        ("30 Mm", 0.03),
        ("－１９７．６　ｍ", -197.6),
        ("−5\u00a0m", -5),
        ("1,5 m", 1.5),
        ("0,500 m", 0.5),
        ("2\u202f500 kN", 2.5e6),
        ("1,234,567.5 N", 1234567.5),
        ("30 degC", 30),
        ("18 °F", 10),
        ("0.005 / m", 0.005),
        ("4 kN/(m*rad)", 4e3),
    ],
)
def test_spellings(typed, value):
    assert si(parse_quantity(typed)) == approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("1,500 kN", "1500 or 1.5"),
        ("5 ton", "2240 lb"),
        ("30 mPa", "MPa"),
        ("20 k-ft", '"kip"'),
        ("9**9**9 m", "arithmetic"),
        ("2*3 m", "arithmetic"),
        ("1/2 m", "arithmetic"),
        ("3 m + 4 m", "cannot read"),
        ("5 ft 6 in", "cannot read"),
        ("nan m", "finite"),
        ("1e999 m", "finite"),
        ("3 metrs", "Did you mean"),
        ("1 kN/m m", "two ways"),
        ("1" * 70 + " m", "64"),
    ],
)
def test_refusals_say_how_to_write_it(typed, words):
    with pytest.raises(sl.InputError, match=words):
        parse_quantity(typed)


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"spans": [10]}, 'has no unit. Write a length with its unit, such as "10 m"'),
        ({"spans": ["10 kN"]}, "is not a length"),
        ({"loads": [{"x": "1 m", "force": "5 t"}]}, "a mass where a force is wanted"),
        ({"skew": 0.3}, "Write an angle"),
        ({"skew": "3 %"}, "is not an angle"),
        ({"props": [{"share": "1 deg"}]}, "no unit"),
        ({"material": {"fck": "30 Pa"}}, "not plausible"),
        ({"spans": [float("nan")]}, "finite"),
        ({"spans": ["1e30 m"]}, "too large"),
        ({"spans": ["1e-30 m"]}, "too small"),
    ],
)
def test_a_field_takes_only_its_kind(girder, fields, words):
    with pytest.raises(sl.InputError, match=words):
        girder(**fields)


def test_quantities_of_another_registry_are_accepted(girder):
    other = pint.UnitRegistry()
    element = girder(spans=other.Quantity([30, 40], "ft"), warming=other.Quantity(9, "degF")).elements["g"]
    assert si(element.spans) == approx([30 * FT, 40 * FT])
    assert si(element.warming) == approx(5)
    assert element.spans[0] + pint.get_application_registry().Quantity(0, "m") == element.spans[0]


PIECES = [*"0123456789.,+-−eE*/^() '²³⁻·×%°\u00a0", "m", "kN", "mm", "MPa", "**", "nan", "inf", "10", "degC", "K", "t"]


@settings(max_examples=40 * settings().max_examples)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join) | st.text(max_size=70))
def test_any_text_is_a_finite_quantity_or_an_input_error(text):
    try:
        read = parse_quantity(text)
    except sl.InputError as error:
        assert str(error).isprintable() or not text.isprintable()  # noqa: PT017 (either outcome is allowed)
    else:
        assert abs(read.magnitude) < float("inf")


@given(st.floats(-1e12, 1e12), st.sampled_from(["{!r} m", "{!r}m", "{:.17e} m", " {!r}\tm "]))
def test_a_printed_number_reads_back(number, form):
    assert parse_quantity(form.format(number)).magnitude == number
