"""Names for the rows of a girder's lists."""

import numpy as np

from springline_launching.elements.girder import Girder
from springline_mechanics.arrays import Array


def zone_names(girder: Girder) -> list[str]:
    """Front first."""
    count = len(girder.zone_ends) - 1
    if count == 1:
        return ["whole girder"]
    return ["zone 1, front", *(f"zone {n}" for n in range(2, count)), f"zone {count}, rear"]


def support_names(girder: Girder, supports: Array | None = None) -> list[str]:
    """Of the permanent supports, or of `supports`, which has the temporary piers among them."""
    names = ["launching abutment", *(f"pier {n}" for n in range(1, len(girder.spans))), "far abutment"]
    if supports is not None:
        for n, place in enumerate(np.nonzero(~np.isin(supports, girder.piers))[0], 1):
            names.insert(place, f"temporary pier {n}")
    return names
