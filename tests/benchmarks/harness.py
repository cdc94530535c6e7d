"""Timing side by side. A module `bench_NAME.py` has a function `measure` that yields `Measured` rows."""

import gc
import subprocess
import sys
import time
import tracemalloc
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent


class Measured(NamedTuple):
    """A figure with its target. `detail` gives the raw times, and the answers that were compared."""

    what: str
    value: float
    unit: str
    at_least: float | None = None
    at_most: float | None = None
    detail: str = ""

    @property
    def reached(self):
        return (self.at_least is None or self.value >= self.at_least) and (
            self.at_most is None or self.value <= self.at_most
        )


def cpu_time(work, repeats=5):
    """The least CPU time of `work()` in seconds, after one call to warm up, and what it returned."""
    answer = work()
    return min(_timed(work) for _ in range(repeats)), answer


def cpu_times(*works, repeats=5):
    """The least CPU time of each. They take turns, so that a machine whose speed drifts treats them alike."""
    _warm_up, *rounds = ([_timed(work) for work in works] for _ in range(repeats + 1))
    return [min(times) for times in zip(*rounds, strict=True)]


def _timed(work):
    gc.collect()
    start = time.process_time()
    work()
    return time.process_time() - start


def growth(works):
    """The quantity, its unit and its value for each work: time, and the most memory that is allocated at once."""
    yield "time", "ms", [1e3 * seconds for seconds in cpu_times(*works)]
    peaks = []
    for work in works:
        tracemalloc.start()
        work()
        peaks.append(tracemalloc.get_traced_memory()[1] / 1e6)
        tracemalloc.stop()
    yield "memory", "MB", peaks


def peak_megabytes(code):
    """The peak resident memory of a new interpreter that runs `code`."""
    report = "\nprint([line.split()[1] for line in open('/proc/self/status') if line.startswith('VmHWM')][0])"
    done = subprocess.run([sys.executable, "-c", code + report], check=True, capture_output=True, text=True)
    return int(done.stdout.split()[-1]) * 1024 / 1e6
