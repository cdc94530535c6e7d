"""What several commands share."""

import tomllib
from collections.abc import Sequence
from functools import partial
from typing import Any

import click

from springline._faults import InputError, printable, quoted
from springline._run.plugins import Plugins, as_plugins
from springline._units.systems import SYSTEMS


def complain(*messages: object, label: str = "error") -> None:
    for message in messages:
        click.echo(f"{label}: {printable(str(message))}", err=True)


def plugins_in_use(ctx: click.Context, files: Sequence[str]) -> Plugins:
    plugins = ctx.meta["plugins"] = as_plugins(files)  # the program names their problems when the command ends
    return plugins


def _changes(_ctx: click.Context, _parameter: click.Parameter, settings: Sequence[str]) -> dict[str, Any]:
    changes = {}
    for setting in settings:
        path, equals, text = setting.partition("=")
        if not equals or not text.strip():
            raise InputError(f'cannot read --set {quoted(setting)}. Write it as --set "deck.spans.0=30 m"')
        try:
            changes[path.strip()] = tomllib.loads(f"value = {text}")["value"]
        except (ValueError, RecursionError):
            changes[path.strip()] = text.strip()
    return changes


plugin_files_option = partial(
    click.option, "--plugin", "plugins", multiple=True, metavar="FILE.py", help="Also use the plugin in this file."
)
plugin_option = plugin_files_option(callback=lambda ctx, _, files: plugins_in_use(ctx, files))
set_option = click.option(
    "--set",
    "changes",
    multiple=True,
    metavar="PATH=VALUE",
    callback=_changes,
    help='Change a value: "deck.spans.0=30 m".',
)
units_option = click.option(
    "--units", type=click.Choice(SYSTEMS), default="si", show_default=True, help="The system that values are shown in."
)
only_option = click.option(
    "--only", multiple=True, metavar="GLOB", help='Run only these checks: "tied-arch.*", or "deck/*" for an element.'
)
skip_option = click.option("--skip", multiple=True, metavar="GLOB", help="Leave out these checks.")
