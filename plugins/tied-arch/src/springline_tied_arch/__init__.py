"""Concrete tied arches with post-tensioned ties."""

import springline as sl
from springline_tied_arch.checks import CHECKS
from springline_tied_arch.elements import TensionMember, TiedArch

__all__ = ["TensionMember", "TiedArch"]


@sl.hookimpl
def springline_element_types() -> list[type]:
    return [TiedArch, TensionMember]


@sl.hookimpl
def springline_checks() -> list[sl.Check]:
    return list(CHECKS)
