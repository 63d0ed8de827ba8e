"""Batched iteration to a one-dimensional root."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from feasviz.sets.columns import Values

_STEPS = 400
_FEW = 6
_PRECISION = 1e-9


def climb(
    newton_step: Callable[..., Values],
    start: Values,
    *data: NDArray[Any],
    precision: float = _PRECISION,
) -> Values:
    """Follow Newton steps that rise monotonically from `start` to a root.

    `newton_step(value, *data)` gives each point's step. A point stops on its own once its relative
    step is under `precision`, so its result does not depend on the rest of the batch. Convergence
    is quadratic, so that last step leaves an error of about `precision` squared.
    """
    if len(start) <= _FEW and all(array.ndim == 1 for array in data):
        each = zip(start, *data, strict=True)
        return np.array([climb_one(newton_step, one, own, precision) for one, *own in each])
    roots = np.empty_like(start)
    value, index = start, np.arange(len(start))
    for _ in range(_STEPS):
        step = np.fmax(newton_step(value, *data), 0)
        value = value + step
        going = step > precision * np.abs(value)
        remaining = np.count_nonzero(going)
        if remaining == 0:
            break
        if remaining < len(index):
            roots[index] = value
            keep = np.flatnonzero(going)
            value, index = value.take(keep), index.take(keep)
            data = tuple(array.take(keep, axis=-1) for array in data)
    roots[index] = value
    return roots


def climb_one(
    newton_step: Callable[..., Any], value: float, data: list[float], precision: float = _PRECISION
) -> float:
    """The same arithmetic on scalars, which is ten times quicker than on arrays of one."""
    for _ in range(_STEPS):
        step = newton_step(value, *data)
        if step > 0:
            value += step
        if not step > precision * abs(value):
            break
    return value
