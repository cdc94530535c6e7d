"""The files that one bridge is read from."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from springline._files.text import MEGABYTE, read_bytes

LARGEST_RECORDS = 500 * MEGABYTE


class Sources:
    """Finds files beside the bridge file. It keeps their bytes, so a variant or a worker never needs the disk."""

    def __init__(self, folder: Path, files: Mapping[str, bytes] | None = None) -> None:
        self.folder = folder
        self.files = dict(files or {})
        self.warnings: list[str] = []

    def read(self, name: str) -> bytes:
        if name not in self.files:
            self.files[name] = read_bytes(self.folder / name.replace("\\", "/"), name, LARGEST_RECORDS)
        return self.files[name]

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    @contextmanager
    def in_use(self) -> Iterator[None]:
        """Serve the fields that are read within this block. A cattrs hook has no argument to carry them in."""
        token = _CURRENT.set(self)
        try:
            yield
        finally:
            _CURRENT.reset(token)


_CURRENT: ContextVar[Sources | None] = ContextVar("sources", default=None)


def current_sources() -> Sources | None:
    return _CURRENT.get()
