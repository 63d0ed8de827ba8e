"""Arithmetic on points stored as columns, shape (n, batch).

Each coordinate is contiguous, which makes a large batch about ten times faster than rows. Sums run
in an order that does not depend on the batch size (BLAS and einsum do not promise that), so an
orbit is the same to the last bit alone and as a pixel of a map.
"""

from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from feasviz.limits import in_time

Points = NDArray[np.float64]
"""Shape (n, batch)."""
Values = NDArray[np.float64]
"""Shape (batch,)."""
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
PointMap = Callable[[float, float], tuple[float, float]]
"""Takes one point of the plane to another; see few_points.py."""

EPS = float(np.finfo(float).eps)
ROUNDING = 4 * EPS
"""The relative size of a difference that rounding alone can explain."""
TINY = 1e-290

_Entry = TypeVar("_Entry", bound=np.generic)

_FEW_ROWS = 8
_CHUNK_ELEMENTS = 1 << 16


def column(vector: Sequence[float]) -> Points:
    return np.array(vector, dtype=float)[:, None]


def as_columns(rows: ArrayLike) -> Points:
    return np.array(np.asarray(rows, dtype=float).T, order="C")


def box_around(center: Points, half_widths: Values | float) -> Points:
    """The least and the greatest corner."""
    return np.column_stack([center[:, 0] - half_widths, center[:, 0] + half_widths])


def total(terms: NDArray[np.float64]) -> Values:
    """The sum over the first axis."""
    rows = len(terms)
    if rows > _FEW_ROWS:
        pairwise: Values = np.ascontiguousarray(np.moveaxis(terms, 0, -1)).sum(axis=-1)
        return pairwise
    result: Values = terms[0] + terms[1] if rows > 1 else terms[0].copy()
    if rows > 2:  # Even an empty loop shows in the time of one orbit.
        for row in terms[2:]:
            result += row
    return result


def dot(a: Points, b: Points) -> Values:
    return total(a * b)


def norm(a: Points) -> Values:
    return np.sqrt(total(a * a))


def gain(x: Points, old: Points, new: Points) -> Values:
    """The drop in squared distance to x, factored so that far points lose no digits."""
    return dot(new - old, (x - old) + (x - new))


def largest(a: NDArray[np.float64]) -> Values:
    """The largest absolute coordinate of each point."""
    result: Values = np.maximum.reduce(np.abs(a), axis=0)
    return result


def greatest(lengths: Values) -> float:
    """NaN if one is, and 0 of none. On a few values `max` takes four times as long."""
    return lengths.item(lengths.argmax()) if len(lengths) else 0.0


def unit(a: Points) -> Points:
    """Each column scaled to length 1; zero stays zero."""
    return a / np.maximum(norm(a), TINY)


def transform(matrix: NDArray[np.float64], x: Points) -> Points:
    """`matrix @ x`."""
    if len(x) <= _FEW_ROWS:
        return total(matrix.T[:, :, None] * x[:, None, :])
    one_by_one = np.matmul(matrix, np.ascontiguousarray(x.T)[:, :, None])
    return as_columns(one_by_one[:, :, 0])


def pick(options: NDArray[np.float64], chosen: Indices) -> NDArray[np.float64]:
    """From shape (..., options, batch), each point's chosen option."""
    batch = len(chosen)
    flat = options.reshape(*options.shape[:-2], options.shape[-2] * batch)
    return flat.take(chosen * batch + np.arange(batch), axis=-1)


def in_chunks(work: Callable[[Points], NDArray[_Entry]], x: Points, width: int) -> NDArray[_Entry]:
    """Apply `work`, which holds `width` numbers per point, to few enough points at a time."""
    size = max(1, _CHUNK_ELEMENTS // max(width, 1))
    if x.shape[1] <= size:
        return work(x)
    firsts = in_time(range(0, x.shape[1], size))
    return np.concatenate([work(x[:, first : first + size]) for first in firsts], axis=-1)
