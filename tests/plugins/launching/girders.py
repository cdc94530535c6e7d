"""Small elements with round numbers, and ways to vary and read them."""

import copy

import numpy as np

from springline.units import si

STRAND = {"area": "150 mm**2", "fpk": "1860 MPa"}
UHPFRC = {"fck": "150 MPa", "fctk_el": "8 MPa", "fctfk": "8 MPa"}
BOX = {
    "height": "3.2 m", "width": "15.5 m", "web_spacing": "7.65 m", "web": "0.35 m", "deck": "0.2 m", "floor": "0.15 m",
    "haunch": "0.4 m", "haunch_length": "1.1 m", "cantilever_tip": "0.15 m", "cantilever_root": "0.3 m",
}  # fmt: skip

# A = 4 m², I = 4/3 m⁴, W = 4/3 m³, q = 100 kN/m and EI = 48,000 MN m².
GIRDER = {
    "type": "launching.girder",
    "spans": ["20 m", "20 m"],
    "concrete": {"fck": "45 MPa", "Ecm": "36 GPa"},
    "section": {"shape": "rectangle", "width": "2 m", "height": "2 m"},
    "strand": STRAND,
    "nose": {"length": "8 m", "weight": "10 kN/m", "inertia": "0.1 m**4"},
    "launch": {
        "segment_length": "40 m",
        "yard_supports": ["10 m", "20 m", "30 m", "40 m"],
        "settlement": "0 mm",
        "heating": "0 K",
        "cooling": "0 K",
    },
    "central": {"strands": 20, "depth_top": "0.2 m", "zones": [{"top": 4, "bottom": 4}], "creep": 1, "shrinkage": 0},
    "service": {"carriageway": "3 m", "heating": "0 K", "cooling": "0 K"},
    "continuity": {
        "tendons": 4, "strands": 20, "depth_top": "0.5 m", "height_bottom": "0.5 m", "creep": 1, "shrinkage": 0,
    },
    "shear": {"web_width": "1 m"},
    "bearings": {"length": "1 m", "width": "0.4 m", "pressure_limit": "13 MPa"},
    "nose_study": {"lengths": ["0 m", "8 m", "12 m"], "nose_price": "3 1/kg", "strand_price": "2 1/kg"},
}  # fmt: skip

DECK = {
    "type": "launching.deck",
    "uhpfrc": UHPFRC,
    "box": BOX,
    "strand": STRAND,
    "deck_strands": "750 mm**2/m",
    "floor_strands": "150 mm**2/m",
    "strand_cover": "40 mm",
}

SECTION = {
    "type": "launching.section",
    "uhpfrc": UHPFRC,
    "section": {"shape": "rectangle", "width": "1 m", "height": "0.3 m"},
    "strand": STRAND,
}


def varied(element, **changes):
    """A copy with new values at paths such as `launch__step`. None removes a field."""
    element = copy.deepcopy(element)
    for path, value in changes.items():
        *tables, field = path.split("__")
        table = element
        for name in tables:
            table = table[name]
        table.pop(field, None)
        if value is not None:
            table[field] = copy.deepcopy(value)
    return element


def girder(**changes):
    return varied(GIRDER, **changes)


def value(result, name):
    """In SI."""
    return np.asarray(si(result.values[name]))[()]
