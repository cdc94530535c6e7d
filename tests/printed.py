"""Reads printed MathML back as a reader with a calculator would. It shares no code with the printer."""

import math
import re
from functools import cache, reduce
from xml.etree.ElementTree import fromstring

import numpy as np
import pint

import springline as sl
from springline.display import shown, worked

FUNCTIONS = {
    "min": lambda *values: reduce(np.minimum, values) if len(values) > 1 else np.min(values[0]),
    "max": lambda *values: reduce(np.maximum, values) if len(values) > 1 else np.max(values[0]),
    "if": np.where,
    "not": np.logical_not,
    "ln": np.log,
    "Σ": np.sum,
    **{f"a{name}": getattr(np, f"arc{name}") for name in ("sin", "cos", "tan", "sinh")},
    **{name: getattr(np, name) for name in ("mean", "exp", "log10", "sin", "cos", "tan", "sinh", "cosh", "tanh")},
}
SIGNS = {"−": "-", "·": "*", "×": "*", "≤": "<=", "≥": ">="}
FENCES = {"|": "np.abs(", "⌊": "np.floor(1e-9+", "⌈": "np.ceil(-1e-9+", "[": "array("}
SPELT = {"°": "deg", "in": "inch", "‰": "permille", "°C": "delta_degC", "°F": "delta_degF", "gon": "grade"}


@cache
def unit(label):
    powers = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻˙", "0123456789-.")
    text = re.sub(r"°[CF]?|‰|\bin(?![a-z])|gon", lambda found: SPELT[found[0]], label).replace("·", "*")
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻˙]+", lambda found: f"**({found[0].translate(powers)})", text)
    return pint.get_application_registry().Quantity(1.0, text).to_base_units().magnitude


def python(node):
    """Rows are joined with no brackets of our own, so a missing bracket gives a wrong answer."""
    parts, first = [python(child) for child in node], next(iter(node), None)
    if node.tag == "mrow" and first.tag == "mo" and first.text in FENCES:
        return f"{FENCES[first.text]}{''.join(parts[1:-1])})"
    if node.tag == "mrow" and node[-1].tag == "mtext" and node[-1].text == "°" and len(node) == 2:
        return "*".join(parts)
    if node.tag == "mrow" and len(node) == 3 and node[1].text in ("and", "or"):
        return f"np.logical_{node[1].text}({parts[0]},{parts[2]})"
    if node.tag == "mtext":
        return f"FUNCTIONS[{node.text!r}]" if node.text in FUNCTIONS else f"unit({node.text!r})"
    forms = {
        "mfrac": "(({})/({}))",
        "msup": "{}**({})",
        "msqrt": "np.sqrt({})",
        "mspace": "*",
        "mrow": "{}" * len(parts),
    }
    if node.tag == "mn":
        return re.sub(r"[\d.]+", r"np.float64(\g<0>)", node.text.replace("−", "-"))
    if node.tag in ("mo", "mi"):
        return "math.pi" if node.text == "π" else SIGNS.get(node.text, node.text)
    return forms[node.tag].format(*parts)


def value_of(printed):
    names = {"np": np, "math": math, "unit": unit, "FUNCTIONS": FUNCTIONS, "array": lambda *values: np.array(values)}
    with np.errstate(all="ignore"):
        return eval(python(fromstring(printed.mathml)), names)


def misprints(lines, units):
    """The substitutions that do not give their printed result within its rounding, and how many were tried."""
    wrong, count = [], 0
    for line in lines:
        if not isinstance(line, sl.Step):
            continue
        work = worked(line, units)
        work = work.sample or work
        if work.numbers is None or "…" in work.numbers.text:
            continue
        count += 1
        by_hand, printed = value_of(work.numbers), value_of(work.result)
        noise = 1e-9 * unit(shown(line, units).label or "1")
        if not abs(by_hand - printed) <= 5.001e-4 * abs(printed) + noise:
            wrong.append(f"{work.text}, but the numbers give {by_hand} in SI")
    return wrong, count
