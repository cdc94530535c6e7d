"""Names and deviations as they appear in headings and messages."""

from collections.abc import Collection, Iterable

import springline as sl


def listed(names: Iterable[str]) -> str:
    """As in "T1, T2 and T3"."""
    *others, last = names
    return f"{', '.join(others)} and {last}" if others else last


def part_by_name(calc: sl.Calc, noun: str, names: Collection[str]) -> None:
    """Starts a part whose lists follow `names`, with a title such as "Ducts A and B"."""
    calc.part(f"{noun}{'s' if len(names) > 1 else ''} {listed(names)}", entries=names)


def percent(fraction: float, beyond: float = 0.0) -> str:
    """With its sign, and with enough decimals to show that it is `beyond` a tolerance."""
    decimals = next((n for n in range(1, 8) if round(100 * abs(fraction), n) > 100 * beyond + 1e-10), 1)
    return f"{100 * fraction:+.{decimals}f} %".replace("-", "−")
