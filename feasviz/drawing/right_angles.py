"""Right-angle marks, where a projection meets a smooth boundary."""

import numpy as np

from feasviz.sets import Set
from feasviz.sets.columns import Mask, Points, Values, dot, norm, unit

_CLOSE = 1e-6
"""Smoothness is judged this near the foot, as a share of the view."""
_KINK = 1e-3
"""A boundary that turns by more radians than this so near the foot has a corner there."""
_TRIES = ((1, 1 / 12), (1, 1 / 40), (-1, 1 / 12), (-1, 1 / 40), (1, 1 / 400), (-1, 1 / 400))
"""Sides, and shares of the view, over which the boundary may be straight enough for a mark."""
_BEND = 0.25


def right_angles(member: Set, tails: Points, feet: Points, avoid: Points, size: float) -> Points:
    """From each foot, a way along the tangent for as far as the boundary keeps near it.

    It is zero at a corner or an end, and otherwise leads away from `avoid` if it can. Only the
    set's projection is used, so this serves every kind. `size` is that of the view.
    """
    normal = unit(tails - feet)
    tangent = np.array([-normal[1], normal[0]])
    tangent *= np.where(dot(tangent, avoid - feet) > 0, -1, 1)

    def keeps_to(length: float, tolerance: float, which: Mask) -> Mask:
        """Whether a point just off the tangent, this far along, projects back onto the tangent."""
        along = feet[:, which] + length * tangent[:, which]
        off = along + abs(length) * tolerance * 2 * normal[:, which]
        kept = which.copy()
        if which.any():
            kept[which] = norm(member.nearest(off) - along) <= tolerance * abs(length)
        return kept

    with np.errstate(all="ignore"):
        waiting = np.ones(feet.shape[1], dtype=bool)
        for side in (1, -1):
            waiting = keeps_to(side * _CLOSE * size, _KINK, waiting)
        reach: Values = np.zeros(len(waiting))
        for length in (side * share * size for side, share in _TRIES):
            if not waiting.any():
                break
            found = keeps_to(length, _BEND, waiting)
            reach[found] = length
            waiting &= ~found
    ways: Points = tangent * reach
    return ways
