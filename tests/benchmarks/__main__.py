"""`python -m tests.benchmarks [NAME...]` prints each figure beside its target, and exits with 1 if one is missed."""

import importlib
import os
import sys

from tests.benchmarks.harness import FOLDER


def main():
    os.environ.update(dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"))
    missed = 0
    for name in sys.argv[1:] or sorted(path.stem.removeprefix("bench_") for path in FOLDER.glob("bench_*.py")):
        print(f"\n{name}")
        for row in importlib.import_module(f"tests.benchmarks.bench_{name}").measure():
            bounds = {"at least": row.at_least, "at most": row.at_most}
            target = ", ".join(f"{words} {bound:g}" for words, bound in bounds.items() if bound is not None)
            print("  ok  " if row.reached else "  MISS", f"{row.what}: {row.value:.4g} {row.unit} ({target})")
            print(f"       {row.detail}\n" if row.detail else "", end="", flush=True)
            missed += not row.reached
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
