import pickle

import attrs
import pytest
from pytest import approx

import springline as sl
from springline.units import si
from tests.kernel import sample

FILE = """format = 1
[project]
name = "Vejle å"
[elements.g]
type = "sample.girder"
spans = ["10 m", "12 m"]  # two
[[elements.g.loads]]
x = "1 m"
force = "2 kN"
"""


def refusal(load, *arguments, **keywords):
    with pytest.raises(sl.InputError) as refused:
        load(*arguments, **keywords)
    return refused.value


def test_defaults_shorthands_and_unions(girder):
    element = girder(
        spans={"unit": "mm", "values": [1000, 2000]},
        loads=[{"x": "1 m", "force": "2 kN"}, {"q": "3 kPa"}],
        props=[{"hold": True}, {"hold": "5 kN/mm", "share": "6 %", "count": 3.0}],
    ).elements["g"]
    assert si(element.spans) == approx([1, 2])
    assert (si(element.material.fck), element.warming, len(element.forces)) == (30e6, None, 0)
    assert [type(load) for load in element.loads] == [sample.Point, sample.Spread]
    assert element.props[0].hold is True
    assert (si(element.props[1].hold), element.props[1].share, element.props[1].count) == (5e6, 0.06, 3)


def test_elements_are_frozen_attrs_classes_and_can_be_built_directly():
    element = sample.Girder(spans=["10 m"], loads=[sample.Point(x="1 m", force="1 kN")])
    assert attrs.evolve(element, skew="5 deg") != element == sample.Girder(spans=["10 m"], loads=element.loads)
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        element.spans = ()
    bridge = sl.Bridge({"g": element}).with_values({"g.spans.0": "11 m"})
    assert sl.run(bridge)["g", "sample.length"].values["L"].m_as("m") == 11
    assert "spans" in str(refusal(sample.Girder, spans=["-1 m"]))


@pytest.mark.parametrize(
    ("fields", "field", "words"),
    [
        ({"skwe": "1 deg"}, "skwe", 'Did you mean "skew"'),
        ({"spans": None}, "spans", "missing"),
        ({"spans": []}, "spans", "empty"),
        ({"spans": "10 m"}, "spans", "square brackets"),
        ({"spans": ["1 m", "0 m"]}, "spans.1", "above 0"),
        ({"spans": {"unit": "m", "values": [1, "2 m"]}}, "spans.1", "bare number"),
        ({"spans": ["1 m"] * 100_001}, "spans", "100,000"),
        ({"props": [{"count": 1.5}]}, "props.0.count", "whole number"),
        ({"props": [{"count": True}]}, "props.0.count", "whole number"),
        ({"loads": [{"x": "1 m", "q": "1 kPa"}]}, "loads.0", "different kinds"),
        ({"loads": [{"x": "11 m", "force": "1 kN"}]}, "loads.0.x", "off the girder"),
        ({"forces": [{"state": "ultimat"}]}, "forces.0.state", 'Did you mean "ultimate"'),
        ({"type": "sample.gird"}, "type", 'Did you mean "sample.girder"'),
        ({"type": "cable-stayed.pylon"}, "type", "springline-cable-stayed"),
        ({"factors": {"gamma_y": 1}}, "factors.gamma_y", "unknown factor"),
        ({"factors": {"gamma_x": 150}}, "factors.gamma_x", "not plausible"),
        ({"factors": {"annex": "strikt"}}, "factors.annex", '"strict"'),
    ],
)
def test_each_fault_names_its_field(girder, fields, field, words):
    (fault,) = refusal(girder, **fields).faults
    assert fault.field == field
    assert words in fault.message


def test_all_faults_of_a_file_come_together_with_their_lines(plugins, tmp_path):
    file = tmp_path / "b.toml"
    file.write_text(FILE.replace('"12 m"', "12").replace('"2 kN"', '"1,500 kN"') + "[extra]\n", encoding="utf-8")
    faults = refusal(sl.load, file, plugins=plugins).faults
    assert [(f.line, f.element, f.field) for f in faults] == [
        (10, "", "extra"),
        (6, "g", "spans.1"),
        (9, "g", "loads.0.force"),
    ]
    assert all(fault.file == str(file) for fault in faults)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_however_a_bridge_file_is_saved(plugins, tmp_path, encoding, ending):
    file = tmp_path / "b.toml"
    file.write_bytes(FILE.replace("\n", ending).encode(encoding))
    bridge = sl.load(file, plugins=plugins)
    assert (bridge.project["name"], list(si(bridge.elements["g"].spans))) == ("Vejle å", [10, 12])
    assert bool(bridge.warnings) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no element"),
        ("format = 2\nnew = 1", "Upgrade"),
        ("[elements.g]\nspans = 30 m", 'in quotes, as in "30 m"'),
        ("[elements.g]\ntype = “a”", "straight quotes"),
        ("a = " + "[" * 40 + "]" * 40, "32 levels"),
        ("a = " + "[" * 100_000, "32 levels"),
        ("a." * 200_000 + "a = 1", "32 levels"),
        ("# " + "x" * 10_000_001, "10 MB"),
        ("a = " + "9" * 10_000, "not valid TOML"),
        ("elements = 3", "Write a table"),
        ("\0\1\2binary" * 3, "not a text file"),
    ],
    ids=lambda value: value[:20].replace("\0", ""),
)
def test_files_that_are_no_bridge(tmp_path, text, words):
    (tmp_path / "b.toml").write_text(text, encoding="utf-8")
    assert words in str(refusal(sl.load, tmp_path / "b.toml"))


def test_a_missing_file_and_a_folder(tmp_path):
    assert "no such file" in str(refusal(sl.load, tmp_path / "b.toml"))
    assert "folder" in str(refusal(sl.load, tmp_path))


def test_variants_leave_the_original_alone(girder):
    bridge = girder(spans={"unit": "m", "values": [10, 12]}, material="C40", warming="5 K")
    changes = {"g.spans.1": "20 m", "g.material.E": "35 GPa", "g.warming": None, "factors.gamma_x": 1.2}
    element = (variant := bridge.with_values(changes)).elements["g"]
    assert (list(si(element.spans)), si(element.material.fck), si(element.material.E)) == ([10, 20], 40e6, 35e9)
    assert (element.warming, variant.factors["gamma_x"], dict(variant.changes)) == (None, 1.2, changes)
    assert (list(si(bridge.elements["g"].spans)), bridge.factors["gamma_x"]) == ([10, 12], 1)
    assert pickle.loads(pickle.dumps(variant)).elements["g"] == element
    assert (bridge.field("g.spans.0").holds, bridge.field("g.material.fck").doc) == ("length", "strength")


@pytest.mark.parametrize("path", ["g", "h.spans", "g.spans.5", "g.spans.-1", "g.skew.x", "g.span", "factors.nope"])
def test_a_path_that_leads_nowhere(girder, path):
    assert refusal(girder().with_values, {path: "1 m"}).faults


def test_factors_know_their_origin(girder):
    origins = [girder(given).factors for given in ({}, {"annex": "strict"}, {"annex": "strict", "gamma_x": 1.5})]
    assert [(f["gamma_x"], f.origin("gamma_x")) for f in origins] == [
        (1, "default"),
        (2, "annex strict"),
        (1.5, "file"),
    ]


def test_inputs_are_listed_as_typed(girder):
    listed = {entry.path: (entry.typed, entry.origin) for entry in girder(spans=["7,5 m"], material="C40").inputs("g")}
    assert listed["spans"] == ("[7,5 m]", "file")
    assert (listed["material"], listed["material.E"]) == (("C40", "file"), ("30 GPa", "default"))


def test_a_failed_write_keeps_the_earlier_file(tmp_path, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    sl.write_file(tmp_path / "out", "first")
    monkeypatch.setattr("os.fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        sl.write_file(tmp_path / "out", "second")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["first"]
