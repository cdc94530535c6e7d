"""Long tables of forces beside structuralcodes, and how time and memory grow with the rows and the spans."""

import math
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

import springline as sl
from tests.benchmarks.bench_eurocode_clauses import peer_section, section_of
from tests.benchmarks.harness import Measured, cpu_time, cpu_times, growth, peak_megabytes

ROWS = 100_000
PEER_ROWS = 100
"""The peer's time is the same for each row, so it is given the first of them."""
BENDING = "eurocode.bending-axial"
BEAM = {"fck": 35, "b": 500, "h": 1000, "bars": [(65, 6, 25), (940, 4, 16)]}
STATES = ("ultimate", "characteristic", "frequent", "quasi-permanent")


def measure():
    with tempfile.TemporaryDirectory() as folder:
        yield from _beside_the_peer(_table(Path(folder) / "ultimate.csv", ROWS, STATES[:1]))
        mixed = _table(Path(folder) / "mixed.csv", ROWS, STATES)
        yield from _all_checks(mixed)
        yield from _growth("10,000 to 100,000 mixed rows", _table(Path(folder) / "few.csv", ROWS // 10, STATES), mixed)
    road = {"carriageway_width": "9 m", "footway_width": "3 m", "thermal": {"heating": "15 K", "depth": "2 m"}}
    for name, fields in (("a road bridge", road), ("a footbridge", {"footway_width": "3 m"})):
        for spans in (10, 100):
            yield from _growth(
                f"{spans} to {10 * spans} spans of {name}", _beam(spans, fields), _beam(10 * spans, fields)
            )


def _table(path, count, states):
    random = np.random.default_rng(1)
    state = random.choice(states, count)
    level = np.where(state == "ultimate", 1, 0.6)
    N, M, V = (level * random.uniform(*span, count) for span in ((-3000, 300), (-400, 1200), (-900, 900)))
    rows = map("LC{},{},{:.2f},{:.2f},{:.2f}\n".format, range(count), state, N, M, V)
    path.write_text("case,limit_state,N [kN],M [kN*m],V [kN]\n" + "".join(rows))
    links = {"area": "226 mm**2", "spacing": "200 mm"}
    return {"format": 1, "elements": {"it": section_of(**BEAM, links=links, creep_factor=1.5, forces=str(path))}}


def _beam(spans, fields):
    lengths = [f"{30 + 5 * (n % 3)} m" for n in range(spans)]
    beam = {"type": "eurocode.traffic-beam", "spans": lengths, "EI": "90000 MN*m**2", "loads": [{"q": "150 kN/m"}]}
    return {"format": 1, "elements": {"it": beam | fields}}


def _beside_the_peer(document):
    ours, run = cpu_time(lambda: sl.run(sl.load(document), only=BENDING), 3)
    forces, peer = run.bridge.elements["it"].forces, peer_section(**BEAM, integrator="fiber").section_calculator
    N, M = forces.column("N"), forces.column("M")

    def resistance(N, M, peer=peer):
        return abs(peer.calculate_bending_strength(theta=0 if M >= 0 else math.pi, n=N).m_y) / 1e3

    theirs, resistances = cpu_time(lambda: [resistance(N[n], M[n]) for n in range(PEER_ROWS)], 2)
    yield Measured(
        f"bending on {ROWS:,} CSV rows, read and run, beside structuralcodes with fibres",
        (theirs / PEER_ROWS) / (ours / ROWS),
        "times as fast per row",
        at_least=500,
        detail=f"{ours / ROWS * 1e6:.2f} µs and {theirs / PEER_ROWS * 1e3:.2f} ms a row; the peer on {PEER_ROWS} rows",
    )
    singles = {f"row{n}": section_of(**BEAM, forces=[forces[n]]) for n in range(PEER_ROWS)}
    results = sl.run({"format": 1, "elements": singles}, only=BENDING)
    deviations = [
        abs(result.values["M_Rd"].m_as("N*m") / M_Rd - 1)
        for result, M_Rd, M_Ed in zip(results, resistances, M, strict=False)
        if result.values["M_Ed"].m_as("N*m") * M_Ed > 0  # the minimum eccentricity may turn a moment round
    ]
    detail = f"{len(deviations)} rows, with the peer's default mesh"
    yield Measured("largest difference in M_Rd of those rows", 100 * max(deviations), "%", at_most=1, detail=detail)
    worst, exact = run["it", BENDING], peer_section(**BEAM).section_calculator
    N_Rd, M_Rd = (worst.values[name].to_base_units().m / worst.utilisation for name in ("N_Ed", "M_Ed"))
    yield Measured(
        "distance of the governing row, over its utilisation, from the peer's curve without fibres",
        100 * abs(abs(M_Rd) / resistance(N_Rd, M_Rd, exact) - 1),
        "%",
        at_most=0.1,
        detail=f"row {worst.values['row'].m:.0f}, utilisation {worst.utilisation:.4f}",
    )
    megabytes = peak_megabytes(f"import springline as sl; sl.run({document!r}, only={BENDING!r})")
    yield Measured("peak memory of a process that reads and runs them", megabytes, "MB", at_most=500)


def _all_checks(document):
    bridge = sl.load(document)
    for what, source in (("read and run", document), ("sl.run alone", bridge)):
        every, bending = cpu_times(partial(sl.run, source), partial(sl.run, source, only=BENDING))
        yield Measured(
            f"all section checks on {ROWS:,} mixed rows beside bending alone, {what}",
            every / bending,
            "times as long",
            at_most=10,
            detail=f"{every * 1e3:.0f} ms and {bending * 1e3:.0f} ms",
        )


def _growth(what, small, large):
    """Of reading and running every check."""
    for name, unit, (few, many) in growth([partial(sl.run, small), partial(sl.run, large)]):
        yield Measured(f"{name}, {what}", many / few, "times", at_most=15, detail=f"{few:.3g} and {many:.3g} {unit}")
