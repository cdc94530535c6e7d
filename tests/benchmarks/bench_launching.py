"""A whole launch, beside PyCBA and OpenSeesPy solving one beam for each regular position."""

from itertools import pairwise

import numpy as np

import springline as sl
from tests.benchmarks.harness import FOLDER, Measured, cpu_time, peak_megabytes

# launch.toml, in kN and m. The beam runs from its rear end, and the girder's front is at LENGTH.
LENGTH, NOSE = 350.0, 30.0
GIRDER, STEEL = (3.5e8, 200.0), (7e7, 20.0)
SUPPORTS = np.concatenate([np.arange(-350.0, 0, 25), np.arange(0, 351.0, 50)])
REGULAR = np.arange(351.0)

LONG_LAUNCH = f"""
import springline as sl
bridge = sl.load({str(FOLDER / "launch.toml")!r}).with_values({{
    "deck.spans": ["50 m"] * 60,
    "deck.launch": {{"segment_length": "25 m", "form_front": "25 m", "yard_supports": ["12 m", "25 m", "50 m"]}},
}})
result = sl.run(bridge)["deck", "launching.envelope"]
assert result.status == "info", result.message
"""


def model(a, rear_is_free=False):
    """The breakpoints of the beam with its front at x = a, whether each is supported, and EI and q between them."""
    at = SUPPORTS - a + LENGTH
    at = at[(at > 0 if rear_is_free else at >= 0) & (at <= LENGTH + NOSE)]
    nodes = np.unique([0, LENGTH, LENGTH + NOSE, *at])
    return nodes, np.isin(nodes, at), [GIRDER if end <= LENGTH else STEEL for end in nodes[1:]]


def by_pycba(a, rear_is_free=False):
    import pycba

    nodes, held, members = model(a, rear_is_free)
    beam = pycba.BeamAnalysis(
        np.diff(nodes).tolist(),
        [EI for EI, _ in members],
        [restraint for support in held for restraint in (-int(support), 0)],
        [[n, 1, q, 0, 0] for n, (_, q) in enumerate(members, 1)],
    )
    beam.analyze()
    results = beam.beam_results.results
    return results.M[results.x <= LENGTH + 1e-9].min()


def by_opensees(a, rear_is_free=False):
    import openseespy.opensees as ops

    nodes, held, members = model(a, rear_is_free)
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for n, (x, support) in enumerate(zip(nodes.tolist(), held.tolist(), strict=True)):
        ops.node(n, x, 0.0)
        if support:
            ops.fix(n, 1, 1, 0)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for (n, m), (EI, q) in zip(pairwise(range(len(nodes))), members, strict=True):
        ops.element("elasticBeamColumn", m, n, m, 1.0, EI, 1.0, 1)
        ops.eleLoad("-ele", m, "-type", "-beamUniform", -q)
    ops.system("BandSPD")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    ops.analyze(1)
    return min(ops.eleForce(m)[5] for m in range(1, len(nodes)) if nodes[m] <= LENGTH)


def ours_at_regular_positions(bridge):
    """The least moment in the girder at each regular position, in kN m."""
    from springline_launching.analysis.launch import Launched, moving_beam

    girder = bridge.elements["deck"]
    schedule = girder.schedule(girder.launch)
    stages = schedule.stages()
    run = Launched(moving_beam(girder, girder.launch, sl.Calc(), schedule.supports), stages, girder.zone_ends)
    borne = stages.positions.first == np.searchsorted(schedule.supports, stages.a - LENGTH - 1e-6)
    return run.M_least[borne & ~stages.landing] / 1e3


def measure():
    bridge = sl.load(FOLDER / "launch.toml")
    ours = {
        "launching.envelope": cpu_time(lambda: sl.run(bridge, only="launching.envelope"), 30),
        "all checks": cpu_time(lambda: sl.run(bridge), 30),
    }
    for _, run in ours.values():
        M_min = run["deck", "launching.envelope"].values["M_min"].m_as("kN*m")
        assert abs(M_min + 62_500) < 1e-3, M_min
    regular = ours_at_regular_positions(bridge)
    for name, peer, target in (("PyCBA", by_pycba, 50), ("OpenSeesPy", by_opensees, 2.5)):
        seconds, theirs = cpu_time(lambda peer=peer: np.array([peer(a) for a in REGULAR]), 3)
        event = peer(0.0, rear_is_free=True)
        assert abs(event - M_min) < 0.1, event
        np.testing.assert_allclose(regular, theirs, rtol=1e-6)
        for what, (own, _) in ours.items():
            detail = (
                f"{own * 1e3:.1f} ms against {seconds * 1e3:.0f} ms. Both give {theirs.min():.0f} kN m over the "
                f"{len(REGULAR)} regular positions, each equal to 1e-6, and {M_min:.0f} kN m as the rear end comes free"
            )
            yield Measured(f"launch.toml, {what}, beside {name}", seconds / own, "times as fast", target, detail=detail)
    seconds, _ = cpu_time(lambda: exec(LONG_LAUNCH, {}), 1)
    what = "3 km of 60 spans, with settlement and temperature"
    yield Measured(what, peak_megabytes(LONG_LAUNCH), "MB", at_most=1000, detail=f"{seconds:.1f} s")
