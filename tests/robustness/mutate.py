"""Changes one field at a time, and finds any outcome that is neither a result nor an input error.

`python -m tests.robustness.mutate specs/arch` tries every field of every bridge there, which takes minutes.
"""

import json
import sys
import time
import traceback
import warnings
from pathlib import Path

import springline as sl
from springline.display import summary
from springline.units import parse_quantity

SLOW_SECONDS = 10
_MISSING = object()


def _scaled(factor):
    def scale(value):
        if isinstance(value, bool | list | dict):
            return value
        if not isinstance(value, str):
            return type(value)(value * factor)
        try:
            quantity = parse_quantity(value)
        except sl.InputError:
            return value
        return f"{quantity.magnitude * factor!r} {quantity.units:C}"

    return scale


CHANGES = {
    "zero": _scaled(0),
    "negative": _scaled(-1),
    "huge": _scaled(10**9),
    "times 1000": _scaled(1000),
    "over 1000": _scaled(1e-3),
    "tiny": _scaled(1e-9),
    "missing": lambda _: _MISSING,
    "wrong unit": lambda _: "3 kg",
    "wrong kind": lambda value: 7 if isinstance(value, str | list | dict) else "seven",
    "flipped": lambda value: not value,
    "empty list": lambda _: [],
    "empty table": lambda _: {},
}


def bridge_files(*folders):
    """Every bridge file in these folders. Expectations and studies are TOML too."""
    files = [
        path for folder in map(Path, folders) for path in ([folder] if folder.is_file() else folder.rglob("*.toml"))
    ]
    return [path for path in sorted(files) if "elements" in sl.read_toml(path)]


def places(value, path=()):
    """The path of every table, list and value. Of a list, only the first two entries and the last."""
    if isinstance(value, dict):
        keys = list(value)
    else:
        keys = sorted({0, 1, len(value) - 1} & set(range(len(value)))) if isinstance(value, list) else []
    for key in keys:
        yield (*path, key)
        yield from places(value[key], (*path, key))


def mutated(document, path, change):
    """The document with one change, and with only the element that it touches. None if nothing changes."""
    document = json.loads(json.dumps(document, default=str))
    if path[0] == "elements" and len(path) > 1:
        document["elements"] = {path[1]: document["elements"][path[1]]}
    holder = document
    for key in path[:-1]:
        holder = holder[key]
    new = CHANGES[change](holder[path[-1]])
    if new is _MISSING:
        del holder[path[-1]]
    elif new == holder[path[-1]]:
        return None
    else:
        holder[path[-1]] = new
    return document


def trouble(document):
    """What went wrong in checking a document, printing it and working out its figures; or ""."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", RuntimeWarning)
            run = sl.run(sl.load(document))
            json.dumps(run.document(), allow_nan=False)
            for result in run:
                summary(result), result.figures
    except sl.InputError:
        return ""
    except Exception:
        return traceback.format_exc(limit=-2)
    return "; ".join(f"{result.check}: {result.message}" for result in run if result.status == "error")


def main(folders):
    tried = failed = 0
    for file in bridge_files(*folders):
        document = sl.read_toml(file)
        for path in places(document):
            for change in CHANGES if path[0] != "project" else ():
                if (changed := mutated(document, path, change)) is None:
                    continue
                start = time.process_time()
                problem = trouble(changed) or ("slow" if time.process_time() - start > SLOW_SECONDS else "")
                tried, failed = tried + 1, failed + bool(problem)
                if problem:
                    print(f"{file.name} {'.'.join(map(str, path))} {change}: {problem[:400]}", flush=True)
    print(f"{failed} of {tried} changes gave trouble")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
