"""Elements as typed, taken from the specs and starters and then changed."""

from copy import deepcopy

import springline as sl
from springline.units import si
from tests.support import ROOT, SPECS, result_of

_STARTERS = ROOT / "plugins/dry-joint/src/springline_dry_joint/examples"
_FILES = {
    "rokan": (SPECS / "dry-joint/rokan.toml", "bridge"),
    "norrfors": (SPECS / "dry-joint/norrfors.toml", "bridge"),
    "three-span": (SPECS / "dry-joint/three-span.toml", "bridge"),
    "two-span": (_STARTERS / "bridge.toml", "bridge"),
    "pier": (_STARTERS / "section.toml", "pier"),
    "field": (SPECS / "dry-joint/rokan.toml", "field"),
    "cantilever": (SPECS / "dry-joint/large-scale-test.toml", "hogging"),
    "keys": (SPECS / "dry-joint/shear-key-tests.toml", "keys"),
}


def sample(name, changes=None):
    """`changes` maps dotted paths to new values. None removes a field."""
    file, id = _FILES[name]
    element = deepcopy(sl.read_toml(file)["elements"][id])
    for path, value in (changes or {}).items():
        *parents, last = (int(key) if key.isdigit() else key for key in path.split("."))
        holder = element
        for key in parents:
            holder = holder[key] if isinstance(holder, list) else holder.setdefault(key, {})
        if value is None:
            del holder[last]
        else:
            holder[last] = deepcopy(value)
    return element


def checked(name, check, changes=None, **factors):
    return result_of(sample(name, changes), f"dry-joint.{check}", **factors)


def plates(b_top, t_top, h_w, t_w, b_bottom, t_bottom):
    """In millimetres."""
    return {
        "shape": "welded-i",
        "top_flange": {"width": f"{b_top} mm", "thickness": f"{t_top} mm"},
        "web": {"height": f"{h_w} mm", "thickness": f"{t_w} mm"},
        "bottom_flange": {"width": f"{b_bottom} mm", "thickness": f"{t_bottom} mm"},
    }


def survey(top, bottom=None, stage="clamped", spacing="0.5 m", joint="1-2", unit="mm"):
    faces = {face: {"unit": unit, "values": gaps} for face, gaps in (("top", top), ("bottom", bottom)) if gaps}
    return {"joint": joint, "stage": stage, "spacing": spacing, **faces}


def value(result, name):
    """In SI."""
    return si(result.values[name])
