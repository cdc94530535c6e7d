"""Sweeps and optimisation of any bridge."""

import click

import springline as sl
from springline_study.optimising import Optimum, optimise
from springline_study.saving import save_variant
from springline_study.studies import Column, Study, load_study
from springline_study.sweeping import sweep

__all__ = ["Column", "Optimum", "Study", "load_study", "optimise", "save_variant", "sweep"]


@sl.hookimpl
def springline_commands() -> list[click.Command]:
    from springline_study.commands import optimise_command, sweep_command

    return [sweep_command, optimise_command]
