"""The program's start beside that of its libraries, and each bridge's checks beside that start."""

import resource
import subprocess
import sys
from functools import partial

import springline as sl
from springline.testing import find_specs
from tests.benchmarks.harness import FOLDER, Measured, cpu_time

SPECS = FOLDER.parents[1] / "specs"


def process_time(*arguments):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    assert subprocess.run([sys.executable, *arguments], capture_output=True).returncode in (0, 1)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def measure():
    programs = {"libraries": ("-c", "import numpy, pint; pint.UnitRegistry()")}
    for name in ("mechanics/beams", "eurocode/reinforced-sections", "tied-arch/tension-member"):
        programs[name] = ("-m", "springline", "check", SPECS / f"{name}.toml", "--format", "json")
    rounds = [{name: process_time(*arguments) for name, arguments in programs.items()} for _ in range(9)]
    times = {name: min(times[name] for times in rounds) for name in programs}
    libraries = times.pop("libraries")
    for name, seconds in times.items():
        detail = f"{seconds:.3f} s against {libraries:.3f} s"
        yield Measured(f"check {name}", seconds / libraries, "times numpy and pint", at_most=1.5, detail=detail)
    start = min(times.values())
    for plugin in ("arch", "pearl-chain", "dry-joint", "csp", "tied-arch", "launching"):
        runs = {spec.stem: cpu_time(partial(sl.run, sl.load(spec)), 3)[0] for spec in find_specs(SPECS / plugin)}
        detail = ", ".join(f"{name} {1000 * seconds:.0f} ms" for name, seconds in runs.items())
        yield Measured(
            f"slowest case of {plugin}", max(runs.values()) / start, "of the start", at_most=1, detail=detail
        )
