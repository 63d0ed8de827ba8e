"""Passing over the disks that hold a whole large batch, as most do late in a map's run."""

import math

import numpy as np

from feasviz.methods.run import Run
from feasviz.sets import Disk
from feasviz.sets.base import far_corner
from feasviz.sets.columns import Points, column
from feasviz.sets.stacks import is_stack

MANY = 8192
"""For this many points, the box around them is much quicker to test than they are."""


class Skipper:
    """For one sweep. The points may change only after a visit that was not skipped."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._box: Points | None = None

    def skips(self, index: int | None, x: Points) -> bool:
        """Whether that set's projection is sure to change no bit of x. If so, it is counted."""
        if index is not None and self._run.sketch is None and self._is_held(index, x):
            self._run.count()
            return True
        self._box = None
        return False

    def _is_held(self, index: int, x: Points) -> bool:
        disk = self._run.sets[index]
        if type(disk) is not Disk or is_stack(disk):
            return False
        if self._box is None:
            # One point usually settles it. A projection may turn −0 into 0.
            if not math.dist(x[:, 0], disk.center) < disk.radius or np.signbit(x[x == 0]).any():
                return False
            self._box = np.array([x.min(axis=1), x.max(axis=1)]).T
        return bool(far_corner(self._box, column(disk.center))[0] < disk.radius)
