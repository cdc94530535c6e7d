"""Many low polynomials at once. Coefficients run along the first axis, lowest power first."""

import numpy as np

from springline_mechanics.arrays import Array


def evaluated(coefficients: Array, s: Array | float) -> Array:
    value: Array = coefficients[-1] * s
    for coefficient in coefficients[-2:0:-1]:
        value += coefficient
        value *= s
    return np.asarray(value + coefficients[0])


def _powers(coefficients: Array, start: int) -> Array:
    return np.arange(start, len(coefficients) + start, dtype=float).reshape(-1, *[1] * (coefficients.ndim - 1))


def derivative(coefficients: Array) -> Array:
    return (coefficients * _powers(coefficients, 0))[1:]


def integral(coefficients: Array, constant: Array | float = 0.0) -> Array:
    return np.concatenate([np.zeros_like(coefficients[:1]) + constant, coefficients / _powers(coefficients, 1)])


def shifted(cubic: Array, s: Array) -> Array:
    """The same cubics about the point s."""
    c0, c1, c2, c3 = cubic
    t = c3 * s
    moved = np.empty((4, *t.shape))
    moved[2], moved[3] = c2 + 3 * t, c3
    moved[0], moved[1] = c0 + s * (c1 + s * (c2 + t)), c1 + s * (c2 + moved[2])
    return moved


def zeros(coefficients: Array, length: Array) -> Array:
    """Ascending points in [0, length], one for each degree, that include every change of sign."""
    if len(coefficients) == 3:
        c, b, a = coefficients
        with np.errstate(all="ignore"):
            q = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
            first, second = (np.minimum(np.fmax(root, 0), length) for root in (q / a, c / q))
        return np.array([np.minimum(first, second), np.maximum(first, second)])
    ends = stops(coefficients, length)
    low, high = ends[:-1], ends[1:]
    values = evaluated(coefficients[:, None], ends)
    roots = high.copy()
    noise = 1e-14 * abs(values).max(0)
    where = np.nonzero((values[:-1] * values[1:] < 0) & (np.minimum(abs(values[:-1]), abs(values[1:])) > noise))
    own, a, b, rising = np.moveaxis(coefficients, 0, -1)[where[1:]].T, low[where], high[where], values[1:][where] > 0
    for _ in range(44 if len(a) else 0):
        middle = (a + b) / 2
        beyond = (evaluated(own, middle) > 0) == rising
        a, b = np.where(beyond, a, middle), np.where(beyond, middle, b)
    roots[where] = (a + b) / 2
    return roots


def stops(coefficients: Array, length: Array) -> Array:
    """Ascending points from 0 to `length` between which a cubic, or a higher polynomial, only rises or only falls."""
    inner = zeros(derivative(coefficients), length)
    points = np.empty((len(inner) + 2, *inner.shape[1:]))
    points[0], points[1:-1], points[-1] = 0, inner, length
    return points


def in_order(points: Array) -> Array:
    """From the shape (points on a piece, rows, pieces) to rows that run along all their pieces."""
    return points.transpose(1, 2, 0).reshape(points.shape[1], len(points) * points.shape[2])
