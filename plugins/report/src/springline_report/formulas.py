"""Long formulas as several `<math>` elements, because a browser breaks lines between them but never inside one."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring, tostring

from markupsafe import Markup

from springline.display import Math

_SHORT = 30
_WIDEST = 62
"""In characters: what fits across A4 with room to spare."""
_LEADS = {"": "", "=": '<mo form="infix">=</mo>', "⇔": '<mo lspace="0.9em" rspace="0.9em">⇔</mo>'}
_BREAK_BEFORE = {"+", "−", "·", "/", "≤", "≥", "<", ">", "and", "or"}


def wrapped(math: Math, lead: str = "") -> Markup:
    """`lead` is a sign that goes before the formula and stays on its line."""
    chunks = [_LEADS[lead]]
    if len(math.text) <= _SHORT:
        chunks[0] += math.mathml
    else:
        previous = ""
        for position, leaf in enumerate(_leaves(fromstring(math.mathml), alone=True)):
            sign = leaf.text or "" if leaf.tag == "mo" else ""
            infix = sign in _BREAK_BEFORE and position > 0 and previous not in (*_BREAK_BEFORE, "(", "[", ",")
            if infix or previous == ",":
                chunks.append("")
            if sign:
                leaf.attrib |= {"form": "infix"} if infix else {"stretchy": "false"}
            chunks[-1] += tostring(leaf, "unicode", short_empty_elements=False)
            previous = sign
    return Markup("<wbr>".join(f"<math>{chunk}</math>" for chunk in chunks))


def _leaves(node: Element, *, alone: bool = False) -> Iterator[Element]:
    """The parts that stay whole, in order. A fraction, root or power that is too wide is written along the line."""
    width = _width(node)
    if node.tag == "mrow" and width > _SHORT:
        for child in node:
            yield from _leaves(child)
    elif width <= _WIDEST or node.tag not in ("mfrac", "msqrt", "msup"):
        yield node
    elif node.tag == "mfrac":
        inline = [*_bracketed(node[0]), _sign("/"), *_bracketed(node[1])]
        yield from inline if alone else (_sign("("), *inline, _sign(")"))
    elif node.tag == "msqrt":
        yield from (_sign("√"), *_bracketed(node[0]))
    else:
        *most, last = _leaves(node[0])
        raised = Element("msup")
        raised.extend([last, node[1]])
        yield from (*most, raised)


def _bracketed(node: Element) -> list[Element]:
    is_call = node.tag == "mrow" and [child.tag for child in node] == ["mtext", "mrow"]
    if is_call or node.tag in ("mn", "mi", "msub"):
        return list(_leaves(node))
    return [_sign("("), *_leaves(node, alone=True), _sign(")")]


def _sign(text: str) -> Element:
    sign = Element("mo")
    sign.text = text
    return sign


def _width(node: Element) -> float:
    widths = [_width(child) for child in node]
    if node.tag == "mfrac":
        return max(widths) + 1
    if node.tag in ("msub", "msup"):
        return widths[0] + 0.7 * widths[1]
    return sum(widths) + len(node.text or "") + bool(node.tag == "mo" and not re.match(r"[()\[\]]", node.text or ""))
