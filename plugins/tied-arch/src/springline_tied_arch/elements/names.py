"""Rules on the names that link one table of records to another."""

from collections.abc import Collection, Hashable, Iterable, Iterator
from difflib import get_close_matches

import springline as sl
from springline_mechanics.faults import repeats


def repeated(table: str, field: str, keys: Iterable[Hashable], advice: str) -> Iterator[sl.Fault]:
    for row, _ in repeats(keys):
        yield sl.Fault(f"{table}.{row}.{field}", f"this {field} is repeated. {advice}")


def unknown(table: str, field: str, names: Iterable[str], known: Collection[str]) -> Iterator[sl.Fault]:
    strangers = [(row, name) for row, name in enumerate(names) if name not in known]
    for row, name in strangers[:50]:
        close = get_close_matches(name[:60], known, 1)
        advice = f'Did you mean "{close[0]}"?' if close else f"Choose from: {', '.join(list(known)[:40])}"
        yield sl.Fault(f"{table}.{row}.{field}", f'there is no {field} "{name[:60]}". {advice}')
