"""Bad input is refused when the file is read, with the field that is wrong."""

import pytest

import springline as sl
from tests.plugins.arch.samples import BARS, SECTION, UDL, concrete, form, metres, rectangle, steel
from tests.support import bridge_of

LM1 = {"model": "LM1", "carriageway_width": "7 m"}


def segment(start, end, section=SECTION):
    return {"start": f"{start} m", "end": f"{end} m", "section": section}


def point(x, force):
    return {"x": f"{x} m", "force": f"{force} kN"}


@pytest.mark.parametrize(
    ("element", "field", "words"),
    [
        (steel(concrete="C30/37"), "steel", "two materials"),
        (steel(steel=None), "concrete", "no material"),
        (steel(hinges=4), "hinges", "at most 3"),
        (steel(panels=1), "panels", "at least 2"),
        (steel(rise="10 mm"), "rise", "not plausible"),
        (steel(shape="circle", rise="20.01 m"), "rise", "half the span"),
        (steel(shape="circle", rise="20 m", inertia_law="secant"), "inertia_law", "semicircle"),
        (steel(inertia_law="secant", segments=[segment(0, 5)]), "segments", "secant"),
        (steel(load_ratio=2), "load_ratio", "catenary"),
        (steel(shape="catenary", load_ratio=1), "load_ratio", "above 1"),
        (steel(ritter_n=1), "ritter_n", "secant"),
        (steel(buckling_stiffness=1.1), "buckling_stiffness", "at most 1"),
        (steel(deflection_limit="50 m"), "deflection_limit", "not plausible"),
        (steel(reinforcement=BARS), "reinforcement", "concrete"),
        (steel(traffic=UDL | {"alpha_Q": 1}), "traffic.alpha_Q", "LM1"),
        (steel(traffic=UDL | {"carriageway_width": "7 m"}), "traffic.carriageway_width", "LM1"),
        (steel(traffic=LM1 | {"udl": "0 kN/m"}), "traffic.udl", "custom"),
        (steel(traffic=LM1 | {"axles": ["1 kN"]}), "traffic.axles", "custom"),
        (steel(traffic={"model": "LM1"}), "traffic.carriageway_width", "missing"),
        (steel(traffic=LM1 | {"carriageway_width": "2.9 m"}), "traffic.carriageway_width", "at least 3 m"),
        (steel(traffic={"model": "custom"}), "traffic.model", "no load"),
        (steel(traffic=UDL | {"udl": "0 kN/m"}), "traffic.model", "no load"),
        (steel(traffic=UDL | {"axles": ["1 kN"] * 2}), "traffic.spacings", "one fewer"),
        (steel(traffic=UDL | {"spacings": ["1 m"]}), "traffic.spacings", "one fewer"),
        (steel(traffic=UDL | {"axles": ["1 kN"] * 51, "spacings": ["1 m"] * 50}), "traffic.axles", "at most 50"),
        *[(steel(traffic={"model": name}), "traffic.model", "gamma_Q") for name in ("HL-93", "HL-93M", "HS20")],
        (steel(stations=metres(0, 40.01)), "stations.1", "off the span"),
        (steel(stations=metres(*[1] * 5001)), "stations", "at most 5000"),
        (form(rib_weight="1 kN/m", stations=metres(-1)), "stations.0", "off the span"),
        (steel(loads=[point(41, 1)]), "loads.0.x", "off the span"),
        (steel(loads=[{"start": "-1 m", "end": "2 m", "q": "1 kN/m"}]), "loads.0.start", "off the span"),
        (steel(loads=[{"start": "2 m", "end": "2 m", "q": "1 kN/m"}]), "loads.0.end", "beyond start"),
        (steel(segments=[segment(30, 41)]), "segments.0.end", "off the span"),
        (steel(segments=[segment(5, 4)]), "segments.0.end", "beyond start"),
        (steel(segments=[segment(9, 20), segment(0, 10)]), "segments.0.start", "overlaps"),
        (steel(imposed={"temperature_fall": "-20 K"}), "imposed.temperature_fall", "at least 0"),
        (concrete(reinforcement=BARS | {"axis_distance": "400 mm"}), "reinforcement.axis_distance", "half the depth"),
        (
            concrete(reinforcement=BARS, segments=[segment(0, 5, rectangle(1, 0.12))]),
            "reinforcement.axis_distance",
            "half the depth",
        ),
        (concrete(reinforcement=BARS | {"area": "4 m**2"}), "reinforcement.area", "unit"),
        (steel(erection={"stay_x": "20.1 m"}), "erection.stay_x", "half the span"),
        (steel(erection={"stay_x": "0 m"}), "erection.stay_x", "at least"),
        (steel(erection={"stay_x": "9 m", "stay_angle": "91 deg"}), "erection.stay_angle", "at most 90"),
        (
            steel(shape="funicular", loads=[point(2, -1500)], erection={"stay_x": "2 m"}),
            "erection.stay_x",
            "below the springing",
        ),
        (steel(shape="funicular", deck_load=None), "shape", "no sagging moment"),
        (steel(shape="funicular", deck_load=None, loads=[point(0.001, 5)]), "shape", "vertical"),
        (form(), "loads", "no sagging moment"),
        (form(loads=[point(10, 5), point(30, -5)]), "loads", "no sagging moment"),
        (form(rib_weight="1 kN/m", loads=[point(10, 5000), point(30, -5000)]), "loads", "not converge"),
    ],
)
def test_refused(element, field, words):
    with pytest.raises(sl.InputError) as refused:
        bridge_of(element)
    (fault,) = refused.value.faults
    assert fault.field == field
    assert words in fault.message


def test_limits_that_are_met_but_for_rounding_are_accepted():
    segments = [segment(0, 10.0000004), segment(10, 40.0000004)]
    rib = steel(shape="circle", rise="20.0000004 m", segments=segments, erection={"stay_x": "20.0000004 m"})
    assert sl.run(bridge_of(rib)).exit_status == 0
