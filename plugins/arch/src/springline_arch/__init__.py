"""True arches in steel or concrete."""

import springline as sl
from springline_arch.checks import CHECKS
from springline_arch.elements import Form, Rib

__all__ = ["Form", "Rib"]


@sl.hookimpl
def springline_element_types() -> list[type]:
    return [Rib, Form]


@sl.hookimpl
def springline_checks() -> list[sl.Check]:
    return list(CHECKS)
