"""Projecting a few points of the plane with Python's own floats.

On one point, a NumPy call costs twenty times its arithmetic. So the commonest sets also project a
single point, in `nearest_to_one`, by the very operations of `nearest` and so to the same bits.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from feasviz import sets
from feasviz.sets.columns import Indices, Points
from feasviz.sets.stacks import is_stack
from feasviz.sets.union import nearest_inner, nearest_inner_to_one

_FEW = 6
"""With more points, NumPy is as quick."""
_TAME = 1e100
"""Larger points, and NaN, are left to NumPy, which overflows where Python would raise."""

# By exact class, since a subclass may project otherwise.
_KINDS = {
    *(sets.Disk, sets.Circle, sets.Ellipse, sets.EllipseCurve),
    *(sets.Halfspace, sets.Line, sets.Slab, sets.Box, sets.Union),
}

Nearest = Callable[[Points], Points]
NearestInner = Callable[[Points], tuple[Points, Indices]]


def _has_floats(member: sets.Set) -> bool:
    parts = member, *member.inner_sets
    return all(type(one) in _KINDS and not is_stack(one) for one in parts) and member.dimension == 2


def _as_floats(x: Points) -> list[list[float]] | None:
    if x.shape[0] != 2 or not 0 < x.shape[1] <= _FEW:
        return None
    rows: list[list[float]] = x.tolist()
    return rows if sum(map(abs, rows[0] + rows[1])) < _TAME else None


def quick_nearest(member: sets.Set) -> Nearest:
    """A stand-in for the set's `nearest` that is quicker on a few points."""
    if not _has_floats(member):
        return member.nearest
    to_one = member.nearest_to_one()

    def nearest(x: Points) -> Points:
        if x.shape == (2, 1):
            (a,), (b,) = x.tolist()
            if abs(a) + abs(b) < _TAME:
                foot = np.empty((2, 1))
                foot[0, 0], foot[1, 0] = to_one(a, b)
                return foot
        elif rows := _as_floats(x):
            return np.array([*zip(*map(to_one, *rows), strict=True)], dtype=float)
        return member.nearest(x)

    return nearest


def quick_nearest_inner(member: sets.Set) -> NearestInner:
    """The same for `nearest_inner`."""
    if not _has_floats(member):
        return partial(nearest_inner, member)
    to_one = nearest_inner_to_one(member)

    def nearest(x: Points) -> tuple[Points, Indices]:
        if not (rows := _as_floats(x)):
            return nearest_inner(member, x)
        first, second, hits = zip(*map(to_one, *rows), strict=True)
        return np.array((first, second), dtype=float), np.array(hits, dtype=np.intp)

    return nearest
