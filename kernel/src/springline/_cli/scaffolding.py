"""`new-plugin`."""

import re
import shutil
import tempfile
from pathlib import Path
from string import Template

import click

from springline._faults import InputError, quoted
from springline._files.text import refusal
from springline._run.plugins import Plugins

_TEMPLATES = Path(__file__).with_name("template")
_PLACES = {
    "pyproject.toml": "pyproject",
    "README.md": "readme",
    "src/$package/__init__.py": "init",
    "src/$package/py.typed": None,
    "src/$package/elements.py": "elements",
    "src/$package/checks.py": "checks",
    "src/$package/examples/pad.toml": "example",
    "specs/pad.toml": "example",
    "specs/pad.expected.toml": "expected",
    "tests/test_plugin.py": "tests",
}


@click.command("new-plugin")
@click.argument("name")
def new_plugin(name: str) -> None:
    """Write an installable, tested plugin into the folder springline-NAME."""
    name = name.removeprefix("springline-")
    if not re.fullmatch(r"[a-z][a-z0-9]*([-_][a-z0-9]+)*", name) or len(name) > 40:
        raise InputError(f'{quoted(name)} cannot name a plugin. Use small letters, digits and hyphens, as in "my-firm"')
    folder, words = Path(f"springline-{name}"), {"name": name, "package": f"springline_{name.replace('-', '_')}"}
    if folder.exists():
        raise refusal(str(folder), "this exists already, and nothing was changed. Move it, or choose another name")
    if name.replace("_", "-") in Plugins.installed().versions:
        raise InputError(f"a plugin named {quoted(name)} is installed already. Choose another name")
    draft = None
    try:
        draft = Path(tempfile.mkdtemp(prefix=".springline-", dir="."))
        for place, template in _PLACES.items():
            file = draft / folder / Template(place).substitute(words)
            file.parent.mkdir(parents=True, exist_ok=True)
            text = (_TEMPLATES / f"{template}.txt").read_text(encoding="utf-8") if template else ""
            file.write_text(Template(text).substitute(words), encoding="utf-8")
        (draft / folder).rename(folder)
    except OSError as error:
        raise refusal(str(folder), f"cannot write the folder: {error.strerror}") from None
    finally:
        if draft is not None:
            shutil.rmtree(draft, ignore_errors=True)
    steps = [f"pip install -e ./{folder} pytest", f"springline check {folder}/specs/pad.toml", f"pytest {folder}"]
    click.echo("\n  ".join([f"Wrote {folder}. Next:", *steps]))
