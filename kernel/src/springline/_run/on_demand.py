"""A quicker start for one file: importing only the plugins that it names."""

import sys
from importlib import metadata
from pathlib import Path

from springline._files.text import read_bytes
from springline._files.toml import LARGEST_FILE
from springline._run.plugins import Plugins, installed_entries


class _Named(Plugins):
    def __init__(self, entries: list[metadata.EntryPoint], content: bytes) -> None:
        self._entries, self._content = entries, content
        super().__init__()

    def _load_installed(self) -> None:
        for entry in self._entries:
            if any(f"{quote}{entry.name}.".encode() in self._content for quote in "\"'"):
                self._load(entry.name, entry.load, entry.dist)
        for entry in self._entries:  # what those import, for its factors
            if entry.module in sys.modules:
                self._load(entry.name, entry.load, entry.dist)


def plugins_named_in(file: str) -> Plugins | None:
    """None unless every installed plugin has declared that it acts only on its own element types.

    The caller must try again with all plugins if anything goes wrong, since this set may be the cause.
    """
    declared = {(entry.name, entry.value) for entry in installed_entries("springline.on_demand")}
    entries = installed_entries()
    if any((entry.name, entry.value) not in declared for entry in entries):
        return None
    return _Named(entries, read_bytes(Path(file), file, LARGEST_FILE))
