"""Every combination of a study's varied fields."""

from collections.abc import Iterator
from concurrent.futures import Executor

from springline_study.rows import Row
from springline_study.studies import Study


def sweep(study: Study, executor: Executor | None = None, *, start: int = 0) -> Iterator[Row]:
    """A row for each variant from `start` on, with the cells that `study.columns` names.

    Rows come in order as they finish, and are the same on any executor.
    """
    from springline_study.work import Work

    indices = range(start, study.size)
    return Work(study, executor).rows(map(study.settings, indices), len(indices))
