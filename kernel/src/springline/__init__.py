"""springline checks bridges: unit-aware elements, traced calculations, and plugins that bring the methods.

The public API is the names below, and the modules `units`, `maths`, `figures`, `display`, `hookspecs` and `testing`.
"""

from springline._calc.calc import Calc
from springline._calc.checks import Check, check
from springline._calc.factors import Annex, Factor, Factors
from springline._calc.results import Result, Status
from springline._calc.steps import Criterion, Heading, Note, Step, Validity
from springline._calc.terms import DimensionError, Term
from springline._elements.declare import ElementType, element, table
from springline._elements.fields import Field, field
from springline._elements.inputs import Input
from springline._elements.records import Records
from springline._faults import Fault, InputError, PluginError
from springline._files.text import write_file
from springline._files.toml import read_toml
from springline._run.bridge import Bridge, load
from springline._run.plugins import Plugins
from springline._run.runner import Run, run
from springline.hookspecs import Format, hookimpl

__all__ = [
    "Annex", "Bridge", "Calc", "Check", "Criterion", "DimensionError", "ElementType", "Factor", "Factors", "Fault",
    "Field", "Format", "Heading", "Input", "InputError", "Note", "PluginError", "Plugins", "Records", "Result", "Run",
    "Status", "Step", "Term", "Validity", "check", "element", "field", "hookimpl", "load", "read_toml", "run", "table",
    "write_file",
]  # fmt: skip
