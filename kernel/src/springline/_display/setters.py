"""The two ways to set an expression: as a line of text, and as MathML."""

import re
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from springline._display.words import SUPERSCRIPTS, symbol_parts
from springline._faults import printable

OR, AND, COMPARISON, SUM, NEGATIVE, PRODUCT, QUOTIENT, MEASURE, POWER, ATOM = range(10)
_LOWERED = {raised: plain for plain, raised in SUPERSCRIPTS.items()}


class Piece(NamedTuple):
    """Part of an expression, with how tightly it binds."""

    markup: str
    binds: int = ATOM
    needs_dot: bool = False
    """A number or a word, which a space alone would not set apart from the factor before it."""


class TextSetter:
    def symbol(self, name: str, index: str) -> str:
        base, subscript, _ = symbol_parts(name)
        return printable(f"{base}_{subscript}" if subscript else base) + index

    def number(self, digits: str) -> str:
        return digits

    def words(self, text: str) -> str:
        return text

    def measure(self, value: str, unit: str) -> str:
        return f"{value}{'' if unit == '°' or not value else ' '}{self.words(unit)}"

    def operator(self, sign: str) -> str:
        return {"": " ", ",": ", "}.get(sign, f" {sign} ")

    def row(self, *parts: str) -> str:
        return "".join(parts)

    def fenced(self, inner: str, marks: str = "()") -> str:
        return marks[0] + inner + marks[1]

    def negative(self, inner: str) -> str:
        return "−" + inner

    def quotient(self, above: Piece, below: Piece) -> Piece:
        has_slash = "/" in re.sub(r"\(.*\)", "", above.markup)
        top, bottom = self.held(above, POWER if has_slash else PRODUCT), self.held(below, POWER)
        return Piece(f"{top}/{bottom}", QUOTIENT, above.needs_dot)

    def factor(self, piece: Piece, first: bool) -> str:
        return self.held(piece, ATOM if piece.binds == QUOTIENT else NEGATIVE if first else PRODUCT)

    def power(self, base: str, exponent: Piece) -> str:
        if exponent.markup.isascii() and exponent.markup.isdigit():
            return base + exponent.markup.translate(SUPERSCRIPTS)
        return f"{base}^{self.held(exponent, ATOM)}"

    def root(self, inner: Piece) -> Piece:
        return Piece("√" + self.fenced(inner.markup), POWER)

    def held(self, piece: Piece, binds: int) -> str:
        """The piece, in brackets if it binds less tightly than `binds`."""
        return piece.markup if piece.binds >= binds else self.fenced(piece.markup)

    def listed(self, parts: Sequence[str], marks: str = "()") -> str:
        return self.fenced(self.row(*[mark for part in parts for mark in (self.operator(","), part)][1:]), marks)


class MathmlSetter(TextSetter):
    def symbol(self, name: str, index: str) -> str:
        base, subscript, _ = symbol_parts(name)
        markup = f"<mi>{_escaped(base)}</mi>"
        if subscript:
            markup = f"<msub>{markup}{self.words(subscript)}</msub>"
        return self.row(markup, self.words(index)) if index else markup

    def number(self, digits: str) -> str:
        if found := re.fullmatch("(.*)×10(.*)", digits):
            exponent = found[2].translate(_LOWERED).replace("-", "−")
            return f"<mrow><mn>{found[1]}</mn><mo>×</mo><msup><mn>10</mn><mn>{exponent}</mn></msup></mrow>"
        return f"<mn>{digits}</mn>"

    def words(self, text: str) -> str:
        return f"<mtext>{_escaped(text)}</mtext>"

    def measure(self, value: str, unit: str) -> str:
        return self.row(value, "" if unit == "°" or not value else '<mspace width="0.2em"></mspace>', self.words(unit))

    def operator(self, sign: str) -> str:
        if sign.isalpha():
            return f'<mo lspace="0.4em" rspace="0.4em">{sign}</mo>'
        return f"<mo>{escape(sign)}</mo>" if sign else '<mspace width="0.2em"></mspace>'

    def row(self, *parts: str) -> str:
        return f"<mrow>{''.join(parts)}</mrow>"

    def fenced(self, inner: str, marks: str = "()") -> str:
        return self.row(f"<mo>{marks[0]}</mo>", inner, f"<mo>{marks[1]}</mo>")

    def negative(self, inner: str) -> str:
        return self.row("<mo>−</mo>", inner)

    def quotient(self, above: Piece, below: Piece) -> Piece:
        return Piece(f"<mfrac>{above.markup}{below.markup}</mfrac>", QUOTIENT, True)

    def factor(self, piece: Piece, first: bool) -> str:
        return self.held(piece, NEGATIVE if first else PRODUCT)

    def power(self, base: str, exponent: Piece) -> str:
        return f"<msup>{base}{exponent.markup}</msup>"

    def root(self, inner: Piece) -> Piece:
        return Piece(f"<msqrt>{inner.markup}</msqrt>", POWER)


def _escaped(text: str) -> str:
    return escape(printable(text))
