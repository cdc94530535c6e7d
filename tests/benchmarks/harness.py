"""Timing side by side. A module `bench_NAME.py` has a function `measure` that yields `Measured` rows."""

import gc
import subprocess
import sys
import time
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
    answer, times = work(), []
    for _ in range(repeats):
        gc.collect()
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times), answer


def peak_megabytes(code):
    """The peak resident memory of a new interpreter that runs `code`."""
    report = "\nprint([line.split()[1] for line in open('/proc/self/status') if line.startswith('VmHWM')][0])"
    done = subprocess.run([sys.executable, "-c", code + report], check=True, capture_output=True, text=True)
    return int(done.stdout.split()[-1]) * 1024 / 1e6
