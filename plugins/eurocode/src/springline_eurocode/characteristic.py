"""The characteristic value of a property from tests (EN 1990 D7.2)."""

import numpy as np

import springline as sl

__all__ = ["FEWEST_TESTS", "fractile_factor"]

_TESTS = (3, 4, 5, 6, 8, 10, 20, 30)
_K_N = (3.37, 2.63, 2.33, 2.18, 2.00, 1.92, 1.76, 1.73)

FEWEST_TESTS = _TESTS[0]


def fractile_factor(calc: sl.Calc, n: int) -> sl.Term:
    """k_n for the 5 % fractile of `n` tests with unknown variance. Above 30 tests it keeps the value for 30."""
    if n < FEWEST_TESTS:
        raise ValueError(f"Table D1 starts at {FEWEST_TESTS} tests")
    how = "unknown variance, interpolated in the number of tests"
    return calc.found("k_n", np.interp(n, _TESTS, _K_N), "", how, clause="EN 1990 Table D1")
