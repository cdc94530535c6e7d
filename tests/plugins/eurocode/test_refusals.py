import pytest

import springline as sl
from tests.plugins.eurocode.samples import (
    LINKS,
    PRESTRESS,
    STRAND,
    beam,
    detail,
    footbridge,
    layers,
    metres,
    row,
    section,
)
from tests.support import bridge_of


def tendons(z="200 mm", count=8, stress="1100 MPa"):
    return PRESTRESS | {"tendons": [{"z": z, "count": count, "stress": stress}]}


def details(**fields):
    return [{"x": "5 m", "section_modulus": "0.1 m**3", "category": "80 MPa", "damage_factor": 2} | fields]


REFUSED = [
    ("section.shape", section(section={"shape": "properties", "area": "1 m**2", "inertia": "1 m**4"})),
    ("section.width", section(section={"shape": "rectangle", "width": "0 mm", "height": "1 m"})),
    ("concrete.fck", section(concrete={"fck": "30 Pa"})),
    ("concrete.unit_weight", section(concrete={"fck": "30 MPa", "unit_weight": "25 N/m**3"})),
    ("concrete", section(concrete="C37/30")),
    ("rebar.E", section(rebar={"fyk": "500 MPa", "E": "0 GPa"})),
    ("bars", section(bars=None)),
    ("bars", section(bars=layers((60, 4000, 25)))),
    ("bars", section(bars=layers((60, 1, 6)) * 1001)),
    *[("bars.0.z", section(bars=layers((z, 4, 25)))) for z in (-60, 0, 0.06, 800, 900)],
    ("bars.0.count", section(bars=layers((60, 0, 25)))),
    ("bars.0.diameter", section(bars=layers((60, 4, -25)))),
    ("strand", section(tendons=PRESTRESS["tendons"])),
    ("strand", section(ageing={"initial_stress": "1300 MPa"})),
    ("tendons.0.z", section(**tendons(z="800 mm"))),
    ("tendons.0.z", section(**tendons(z="0.2 mm"))),
    ("tendons.0.count", section(**tendons(count=-1))),
    ("tendons.0.stress", section(**tendons(stress="1640 MPa"))),
    ("links.area", section(links=LINKS | {"area": "157 m**2"})),
    ("links.spacing", section(links=LINKS | {"spacing": "0.2 mm"})),
    ("links.cot_theta", section(links=LINKS | {"cot_theta": 0})),
    ("web_width", section(web_width="0 mm")),
    ("web_width", section(web_width="4 m")),
    ("creep_factor", section(creep_factor=-1)),
    ("crack_limit", section(crack_limit="0.3 m")),
    ("forces.1.limit_state", section(row("ultimate"), row("accidental"))),
    ("ageing.age", section(ageing={"age": "28 day"})),
    ("ageing.age", section(ageing={"age": "40 day", "age_drying": "50 day"})),
    ("ageing.humidity", section(ageing={"humidity": 70})),
    ("ageing.humidity", section(ageing={"humidity": -0.1})),
    ("ageing.cement", section(ageing={"cement": "X"})),
    ("ageing.rho_1000", section(ageing={"rho_1000": 2.5})),
    ("ageing.initial_stress", section(strand=STRAND, ageing={"initial_stress": "1900 MPa"})),
    ("spans.1", beam(20, 0)),
    ("spans", beam(*[20] * 10_000)),
    ("EI", beam(EI="0 MN*m**2")),
    ("carriageway_width", beam(carriageway_width="2.99 m")),
    ("carriageway_width", beam(carriageway_width=None)),
    ("footway_width", footbridge(footway_width="0 m")),
    ("stations.1", beam(stations=metres(0, 20.1))),
    ("stations", beam(stations=[])),
    ("loads.0.x", beam(loads=[{"x": "-1 m", "force": "1 kN"}])),
    ("loads.0.end", beam(loads=[{"q": "1 kN/m", "end": "21 m"}])),
    ("loads.0.end", beam(loads=[{"q": "1 kN/m", "start": "8 m", "end": "6 m"}])),
    ("expansion_joints.0", beam(expansion_joints=["21 m"])),
    *[(f"{name}.1", beam(**{name: [1, -1]})) for name in ("alpha_Q", "alpha_q")],
    *[(name, beam(**{name: -0.1})) for name in ("alpha_qr", "beta_Q", "share", "share_vehicle")],
    ("thermal.cooling", beam(thermal={"cooling": "-8 K", "depth": "1 m"})),
    ("thermal.depth", beam(thermal={"heating": "8 K"})),
    ("details.0.x", beam(details=details(x="21 m"))),
    ("details.0.section_modulus", beam(details=details(section_modulus="0 m**3"))),
    ("details.0.category", beam(details=details(category="80 GPa"))),
    ("details.0.damage_factor", beam(details=details(damage_factor=-1))),
    ("spectrum", detail()),
    ("spectrum", detail(spectrum=[])),
    ("history", detail((50, 1), history=["1 MPa"])),
    ("history", detail(history=[])),
    ("curve", detail((50, 1), curve="timber")),
    *[("category", detail((50, 1), curve=curve, category=None)) for curve in ("steel", "shear")],
    ("category", detail((50, 1), category="0 MPa")),
    ("spectrum.0.range", detail((-50, 1))),
    ("spectrum.0.cycles", detail((50, -1))),
    ("repeats", detail((50, 1), repeats=-1)),
]


@pytest.mark.parametrize(("field", "element"), REFUSED, ids=[field for field, _ in REFUSED])
def test_bad_input_is_refused_when_it_is_read(field, element):
    with pytest.raises(sl.InputError) as refused:
        bridge_of(element)
    assert {(fault.element, fault.field) for fault in refused.value.faults} == {("it", field)}


@pytest.mark.parametrize("cell", ["nan", "inf", "1e999", "#N/A"])
def test_a_cell_that_is_not_finite_is_refused_with_its_line_and_column(cell, tmp_path):
    table = tmp_path / "forces.csv"
    table.write_text(f"case,limit_state,M [kN*m]\na,ultimate,10\nb,ultimate,{cell}\n")
    with pytest.raises(sl.InputError, match=r"line 3.*forces\.1\.M"):
        bridge_of(section(forces=str(table)))


def test_a_load_from_a_file_is_refused_with_its_line(tmp_path):
    table = tmp_path / "loads.csv"
    table.write_text("x [m],force [kN]\n5,10\n25,10\n")
    with pytest.raises(sl.InputError, match=r"loads\.csv, line 3"):
        bridge_of(beam(loads=str(table)))
