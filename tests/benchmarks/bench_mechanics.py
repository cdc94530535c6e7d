"""`mechanics.envelope` beside PyCBA, and how time and memory grow with the spans and members."""

from functools import partial
from itertools import pairwise

import numpy as np

import springline as sl
from tests.benchmarks.harness import FOLDER, Measured, cpu_time, growth


def peer_envelope():
    import pycba

    beam = pycba.BeamAnalysis([30.0, 40.0, 30.0], 9e7, [-1, 0] * 4)
    bridge = pycba.BridgeAnalysis(beam, pycba.Vehicle(np.array([1.2]), np.array([300.0, 300.0])))
    found = bridge.run_vehicle(0.1)
    return found.Mmax.max(), found.Mmin.min()


def vehicle():
    bridge = sl.load(FOLDER / "vehicle.toml")
    ours, run = cpu_time(lambda: sl.run(bridge), repeats=50)
    values = run["beam", "mechanics.envelope"].values
    answer = values["M_max"].m_as("kN*m").max(), values["M_min"].m_as("kN*m").min()
    theirs, expected = cpu_time(peer_envelope, repeats=3)
    np.testing.assert_allclose(answer, expected, rtol=1e-3)
    detail = f"{ours * 1e3:.2f} ms against {theirs * 1e3:.0f} ms; M from {answer[1]:.1f} to {answer[0]:.1f} kN m"
    detail += f" against {expected[1]:.1f} to {expected[0]:.1f}"
    return Measured("vehicle.toml beside PyCBA", theirs / ours, "times as fast", at_least=50, detail=detail)


def beam(spans):
    return {
        "type": "mechanics.beam",
        "spans": [f"{30 + 5 * (n % 3)} m" for n in range(spans)],
        "EI": "90000 MN*m**2",
        "loads": [{"q": "150 kN/m"}, *({"x": f"{35 * n + 12} m", "force": "300 kN"} for n in range(spans))],
        "influence": {"effect": "M", "x": "45 m"},
        "moving": {"axles": ["200 kN", "300 kN", "300 kN"], "spacings": ["4 m", "1.2 m"], "udl": "27 kN/m"},
    }


def viaduct_frame(bays):
    """A deck on equal piers, whose buckling roots lie close together. It has two members to a bay."""
    levels = {"top": "12 m", "foot": "0 m"}
    deck = {"EA": "90000 MN", "EI": "20000 MN*m**2", "q": "200 kN/m"}
    pier = {"EA": "40000 MN", "EI": "3000 MN*m**2"}
    return {
        "type": "mechanics.frame",
        "nodes": [{"id": f"{at}{n}", "x": f"{25 * n} m", "z": z} for n in range(bays + 1) for at, z in levels.items()],
        "members": [
            *({"start": f"top{n}", "end": f"top{n + 1}", **deck} for n in range(bays)),
            *({"start": f"foot{n}", "end": f"top{n}", **pier} for n in range(bays + 1)),
        ],
        "supports": [
            {"node": "top0", "x": True},
            *({"node": f"foot{n}", "x": True, "z": True} for n in range(bays + 1)),
        ],
    }


def read_and_run(element, check):
    run = sl.run({"format": 1, "elements": {"it": element}}, only=f"mechanics.{check}")
    assert run.exit_status == 0, run


def scaling(check, element, sizes, what):
    for quantity, unit, costs in growth([partial(read_and_run, element(size), check) for size in sizes]):
        detail = ", ".join(f"{value:.3g} {unit} for {size} {what}" for value, size in zip(costs, sizes, strict=True))
        ratio = max(many / few for few, many in pairwise(costs))
        yield Measured(f"{check}, {quantity} for ten times the {what}", ratio, "times", at_most=15, detail=detail)


def measure():
    yield vehicle()
    for check in ("beam-forces", "influence-line", "envelope"):
        yield from scaling(check, beam, (10, 100, 1000), "spans")
    for check in ("frame-forces", "frame-buckling"):
        yield from scaling(check, viaduct_frame, (10, 100, 1000), "bays")
