"""Key forces, measured gaps and test results."""

from collections.abc import Mapping, Sequence

import numpy as np

from springline.figures import Axis, Figure, Limit, Series
from springline.units import si
from springline_dry_joint.analysis.gaps import evaluated, readings
from springline_dry_joint.elements.details import GapSurvey
from springline_mechanics.arrays import Array
from springline_mechanics.drawing import strokes

_MOST_NAMED = 6
"""More joints than this share one entry in the legend."""
_PREDICTIONS = {"steel": "steel alone", "full": "half of the deck", "code": "code width", "dry": "dry-joint rule"}


def key_forces(centres: Array, curves: Mapping[str, Array]) -> Figure:
    series = [Series(label, centres, force) for label, force in curves.items()]
    x = Axis("vehicle's centre, from one girder", "m")
    return Figure("Characteristic key force from the wheels", x, Axis("force", "kN"), series)


def gap_readings(surveys: Sequence[GapSurvey], limits: Mapping[str, float]) -> Figure:
    """The surveys of one stage."""
    lines = [
        (f"{survey.joint}, {face}", si(survey.spacing) * np.arange(len(gaps)), gaps)
        for survey in surveys
        for face, gaps in zip(("top", "bottom"), readings(survey), strict=False)
    ]
    if len(surveys) > _MOST_NAMED:
        lines = [("all joints", strokes(x for _, x, _ in lines), strokes(gaps for _, _, gaps in lines))]
    mean, reach = max(evaluated(survey).mean for survey in surveys), max(np.nanmax(x) for _, x, _ in lines)
    return Figure(
        f"Joint gaps, {surveys[0].stage}",
        Axis("along the joint", "m"),
        Axis("gap", "mm"),
        [*(Series(*line, "marked") for line in lines), Series("largest mean", [0, reach], [mean, mean], "dashed")],
        [Limit(f"limit on the {what}", gap) for what, gap in limits.items()],
    )


def key_tests(failure_loads: Array, models: Sequence[Array]) -> Figure:
    series = [
        Series(f"model {n}", V[V > 0], failure_loads[V > 0], "points") for n, V in enumerate(models, 1) if V.any()
    ]
    reach = [0.0, max(failure_loads.max(), np.max(models))]
    series.append(Series("equality", reach, reach, "thin"))
    return Figure("Failure loads against the models", Axis("model", "kN"), Axis("failure load", "kN"), series)


def load_test(names: Sequence[str], predicted: Mapping[str, Array], measured: Array | None) -> Figure:
    cases = np.arange(len(names))
    series = [Series(_PREDICTIONS[name], cases, w, "bars") for name, w in predicted.items()]
    if measured is not None:
        series.append(Series("measured", cases, measured, "bars"))
    return Figure("Deflection at the gauge", Axis("case", categories=names), Axis("deflection", "mm"), series)
