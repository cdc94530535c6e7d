"""What a sweep adds to its runs, what a second process gains, and its memory."""

import subprocess
import sys
import tempfile
import time
from collections import deque
from pathlib import Path

import springline as sl
from springline_study import load_study, sweep
from tests.benchmarks.harness import FOLDER, Measured, cpu_times, peak_megabytes

LAUNCH = """bridge = "{bridge}"
only = ["launching.envelope"]
outputs = ["deck/launching.envelope/M_min"]
vary = [{{ field = "deck.nose.length", start = "20 m", stop = "40 m", count = {count} }}]
"""
SMALL = """bridge = "section.toml"
outputs = ["s/mechanics.section-properties/inertia"]
vary = [{{ field = "s.section.height", start = "0.2 m", stop = "2 m", count = {count} }}]
"""
SECTION = '[elements.s]\ntype = "mechanics.section"\nsection = { shape = "rectangle", width = "1 m", height = "1 m" }\n'


def wall_time(study, jobs):
    start = time.perf_counter()
    program = [sys.executable, "-m", "springline", "sweep", study, "--format", "csv", "--jobs", str(jobs)]
    rows = subprocess.run(program, capture_output=True, check=True).stdout
    return time.perf_counter() - start, rows


def measure():
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "study.toml")
        file.write_text(LAUNCH.format(bridge=(FOLDER / "launch.toml").as_posix(), count=2000))
        rounds = [[wall_time(file, jobs) for jobs in (1, 2)] for _ in range(3)]
        (one, serial), (two, parallel) = map(min, zip(*rounds, strict=True))
        assert serial == parallel
        detail = f"{one:.1f} s against {two:.1f} s of wall time, with the same rows"
        yield Measured("2,000 launch variants with --jobs 2", one / two, "times as fast", at_least=1.6, detail=detail)

        file.write_text(LAUNCH.format(bridge=(FOLDER / "launch.toml").as_posix(), count=300))
        study = load_study(file)
        variants = [study.bridge.with_values({"deck.nose.length": study.settings(n)[0]}) for n in range(study.size)]
        bare, swept = cpu_times(
            lambda: deque((sl.run(variant, only=study.only) for variant in variants), 0), lambda: deque(sweep(study), 0)
        )
        detail = f"{swept:.2f} s against {bare:.2f} s for 300 variants that were built beforehand"
        yield Measured("a sweep adds to the bare runs", 100 * (swept / bare - 1), "%", at_most=25, detail=detail)

        Path(folder, "section.toml").write_text(SECTION)
        peaks = []
        for count in (10_000, 100_000):
            file.write_text(SMALL.format(count=count))
            arguments = ["sweep", str(file), "-o", str(Path(folder, "rows.csv"))]
            peaks.append(
                peak_megabytes(f"from springline._cli.main import main; main({arguments}, standalone_mode=False)")
            )
            assert Path(folder, "rows.csv").read_bytes().count(b"\n") == count + 1
        detail = "{:.0f} MB for 10,000 and {:.0f} MB for 100,000".format(*peaks)
        yield Measured("memory for ten times the variants", peaks[1] / peaks[0], "times", at_most=1.1, detail=detail)
