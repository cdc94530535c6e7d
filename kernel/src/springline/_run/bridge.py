"""A bridge: validated elements, with the factors and the files that they came from."""

from __future__ import annotations

import datetime
import os
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path
from types import MappingProxyType
from typing import Any

from springline._calc.factors import Factors
from springline._elements.declare import ElementType, table_form, type_of
from springline._elements.fields import Field
from springline._elements.inputs import Input, inputs_of
from springline._elements.tables import own_faults
from springline._faults import Fault, InputError, quoted, suggest, under
from springline._files.sources import Sources
from springline._files.text import decoded, read_bytes
from springline._files.toml import FORMAT, LARGEST_FILE, copied, line_finder, parsed, top_level_faults
from springline._run.changes import changed, field_at
from springline._run.plugins import Extra, Plugins, as_plugins


class Bridge:
    """Elements by id, ready to be checked. `load` reads one from a file; the constructor takes built elements."""

    elements: Mapping[str, Any]
    factors: Factors
    project: Mapping[str, str]
    plugins: Plugins
    name: str
    """The path of the bridge file as it was given, or ""."""
    text: str
    """The bridge file as text. It is "" for a variant, and for a bridge that no file gave."""
    files: Mapping[str, bytes]
    """What was read: the bridge file under its base name, then each records file as it is named there."""
    warnings: tuple[str, ...]
    changes: Mapping[str, Any]
    """What `with_values` has set since the file was read."""

    def __init__(
        self,
        elements: Mapping[str, Any],
        *,
        factors: Mapping[str, Any] | None = None,
        project: Mapping[str, str] | None = None,
        plugins: Plugins | Iterable[Extra] | None = None,
    ) -> None:
        document = {"format": FORMAT, "project": project or {}, "factors": factors or {}, "elements": elements}
        self._read(copied(document), _including(as_plugins(plugins), elements), Sources(Path()), "", "")

    @property
    def document(self) -> dict[str, Any]:
        """The tables and lists of the bridge file, as a copy."""
        document: dict[str, Any] = copied(self._document)
        return document

    def type_of(self, element: str) -> ElementType:
        found = type_of(type(self.elements[element]))
        assert found is not None
        return found

    def inputs(self, element: str) -> list[Input]:
        """Every value of an element as it was typed, and each default that stands in for one."""
        return list(inputs_of(self.elements[element]))

    def field(self, path: str) -> Field:
        """The declaration of the field at a path such as `deck.nose.length`. Raises `InputError` if there is none."""
        return field_at(self._document, self.elements, self.plugins.factors, path)

    def with_values(self, values: Mapping[str, Any]) -> Bridge:
        """A variant, validated as a file would be.

        A path is `element.field`, `element.spans.0` or `factors.gamma_c`. `None` removes an optional field.
        """
        document = self._document
        faults: list[Fault] = []
        for path, value in values.items():
            try:
                document = changed(document, self.elements, path, copied(value))
            except InputError as error:
                faults += error.faults
        if faults:
            raise InputError(faults)
        sources = Sources(self._folder, self.files)
        sources.warnings += self.warnings
        variant = object.__new__(Bridge)
        variant._read(document, self.plugins, sources, self.name, "", self)
        variant.changes = MappingProxyType({**self.changes, **values})
        return variant

    def _read(
        self, document: Any, plugins: Plugins, sources: Sources, name: str, text: str, earlier: Bridge | None = None
    ) -> None:
        self._document, self._folder = document, sources.folder
        self.plugins, self.name, self.text = plugins, name, text
        faults = top_level_faults(document, ("project", "factors", "elements"))
        if newer := [fault for fault in faults if "Upgrade" in fault.message]:
            raise self._located(newer)
        tables = {key: document.get(key, {}) for key in ("project", "factors", "elements")}
        for key, entry in tables.items():
            if not isinstance(entry, Mapping):
                faults.append(Fault(key, f"found {quoted(entry)}. Write a table, headed [{key}]"))
                tables[key] = {}
        if not tables["elements"]:
            faults.append(
                Fault("", "there is no element. Add a table such as [elements.deck], or see `springline init`")
            )
        for key, entry in tables["project"].items():
            if not isinstance(entry, str | int | float | datetime.date):
                faults.append(Fault(f"project.{key}", f"found {quoted(entry)}. Write text in quotes"))
            elif key in plugins.factors or (key == "annex" and entry in plugins.annexes):
                faults.append(Fault(f"project.{key}", "here this would have no effect. Move it under [factors]"))
        factors = None
        try:
            factors = self.factors = Factors(plugins.factors, plugins.annexes, tables["factors"])
        except InputError as error:
            faults += under("factors", error)
        elements = {}
        with sources.in_use():
            for id, raw in tables["elements"].items():
                try:
                    if not isinstance(id, str) or not id.strip():
                        raise InputError("an element's id must be some text, as in [elements.deck]")
                    elements[id] = self._element(id, raw, earlier)
                    if factors is not None and (found := own_faults(elements[id], "validate_factors", factors)):
                        raise InputError(found)
                except InputError as error:
                    faults += [fault._replace(element=str(id)) for fault in error.faults]
        if faults:
            raise self._located(faults)
        self.elements = MappingProxyType(elements)
        self.project = MappingProxyType({str(key): str(entry) for key, entry in tables["project"].items()})
        self.files, self.warnings = MappingProxyType(sources.files), tuple(sources.warnings)
        self.changes = MappingProxyType({})

    def _element(self, id: str, raw: Any, earlier: Bridge | None) -> Any:
        if earlier is not None and earlier._document["elements"].get(id) is raw:
            return earlier.elements[id]
        built = type_of(type(raw))
        if built is None and not isinstance(raw, Mapping):
            raise InputError(f"found {quoted(raw)}. An element is a table, headed [elements.NAME]")
        name = built.id if built else raw.get("type")
        if not isinstance(name, str):
            raise InputError([Fault("type", f"give the element's type. {suggest('', self.plugins.element_types)}")])
        if name not in self.plugins.element_types:
            raise InputError([Fault("type", self.plugins._unknown_type(name))])
        if built:
            return raw
        cls = self.plugins.element_types[name].cls
        before = earlier.elements.get(id) if earlier else None
        fields = {key: entry for key, entry in raw.items() if key != "type"}
        return table_form(cls).read(fields, before if type(before) is cls else None)

    def _located(self, faults: Iterable[Fault]) -> InputError:
        line_of = line_finder(self.text)

        def located(fault: Fault) -> Fault:
            path = ".".join(filter(None, ["elements" if fault.element else "", fault.element, fault.field]))
            return fault if fault.file else fault._replace(file=self.name, line=line_of(path))

        return InputError(map(located, faults))

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self._document, self.plugins, self._folder, dict(self.files), self.name, dict(self.changes))

    def __repr__(self) -> str:
        return f"<Bridge {self.name or 'of'} {list(self.elements)}>"


def _restored(document: Any, plugins: Plugins, folder: Path, files: Any, name: str, changes: Any) -> Bridge:
    bridge = object.__new__(Bridge)
    bridge._read(document, plugins, Sources(folder, files), name, "")
    bridge.changes = MappingProxyType(changes)
    return bridge


def unread(name: str, plugins: Plugins) -> Bridge:
    """What stands for a file that was refused: a name with no elements."""
    bridge = object.__new__(Bridge)
    bridge.name, bridge.text, bridge.warnings, bridge._document = name, "", (), {}
    bridge.plugins, bridge.factors = plugins, plugins._default_factors
    vars(bridge).update(dict.fromkeys(("elements", "project", "files", "changes"), MappingProxyType({})))
    return bridge


def load(
    source: str | os.PathLike[str] | Mapping[str, Any], *, plugins: Plugins | Iterable[Extra] | None = None
) -> Bridge:
    """Read a bridge file, or a dict of the same shape. Raises `InputError`, which lists every fault."""
    bridge = object.__new__(Bridge)
    if isinstance(source, Mapping):
        bridge._read(copied(source), _including(as_plugins(plugins), source.get("elements")), Sources(Path()), "", "")
        return bridge
    name, path = os.fspath(source), Path(source)
    data = read_bytes(path, name, LARGEST_FILE)
    sources = Sources(path.absolute().parent, {path.name: data})
    text = decoded(data, name, sources.warn)
    bridge._read(parsed(text, name), as_plugins(plugins), sources, name, text)
    return bridge


def _including(plugins: Plugins, elements: Any) -> Plugins:
    """With the module of each built element whose plugin is not installed, so that a script can be its own plugin."""
    types = [type_of(type(element)) for element in elements.values()] if isinstance(elements, Mapping) else []
    names = {found.cls.__module__ for found in types if found and found.id not in plugins.element_types}
    modules = [
        sys.modules[name] for name in sorted(names) if hasattr(sys.modules.get(name), "springline_element_types")
    ]
    return Plugins([*plugins._extra, *modules]) if modules else plugins
