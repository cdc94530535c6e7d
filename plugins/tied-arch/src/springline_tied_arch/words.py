"""Names and deviations as they appear in messages."""

from collections.abc import Iterable, Sequence


def listed(names: Iterable[str]) -> str:
    """As in "T1, T2 and T3"."""
    *others, last = names
    return f"{', '.join(others)} and {last}" if others else last


def titled(noun: str, names: Sequence[str]) -> str:
    """As in "Ducts A and B"."""
    return f"{noun}{'s' if len(names) > 1 else ''} {listed(names)}"


def percent(fraction: float, beyond: float = 0.0) -> str:
    """With its sign, and with enough decimals to show that it is `beyond` a tolerance."""
    decimals = next((n for n in range(1, 8) if round(100 * abs(fraction), n) > 100 * beyond + 1e-10), 1)
    return f"{100 * fraction:+.{decimals}f} %".replace("-", "−")
