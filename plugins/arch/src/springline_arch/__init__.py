"""True arches in steel or concrete."""

import springline as sl


@sl.hookimpl
def springline_checks() -> list[sl.Check]:
    return []
