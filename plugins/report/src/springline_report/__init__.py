"""Calculation reports in HTML and xlsx."""

import click

import springline as sl
from springline_report.writing import write_report

__all__ = ["write_report"]


@sl.hookimpl
def springline_commands() -> list[click.Command]:
    from springline_report.command import report

    return [report]
