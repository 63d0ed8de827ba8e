"""Showing the beginning of a slow run while the hand moves. The rest comes once it rests."""

import time

from feasviz.drawing.storyboard import Storyboard
from feasviz.limits import OutOfTime
from feasviz.solver.status import Status

_LEAST_ITERATIONS = 100
_SECONDS = 0.012
_SECONDS_TO_FINISH = 0.03
"""A run that will be over by then is worth waiting for."""


class Hurry:
    """Follows a run's progress, and interrupts it if it would keep a drag waiting."""

    def __init__(self, max_iter: int) -> None:
        self._max_iter, self._began = max_iter, time.perf_counter()
        self.has_cut = False

    def __call__(self, k: int) -> None:
        # Past halfway a cut saves little, and the orbit would flicker between two lengths.
        if _LEAST_ITERATIONS <= k < self._max_iter / 2:
            seconds = time.perf_counter() - self._began
            if seconds > _SECONDS and seconds * self._max_iter > _SECONDS_TO_FINISH * k:
                self.has_cut = True
                raise OutOfTime


def say_unfinished(board: Storyboard) -> None:
    """In place of "interrupted", which would tell of a run that is too slow to finish."""
    board["outcome"] = "Still solving…"
    for track in board["tracks"]:
        if track["status"] == Status.INTERRUPTED:
            track["outcome"] = board["outcome"]
