"""The loop. One start is a batch of one; a tile of a map is a batch of thousands."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from feasviz.errors import SceneError
from feasviz.limits import OutOfTime, require_time, until
from feasviz.methods import Method, Run
from feasviz.methods.problem import Problem
from feasviz.sets.columns import ROUNDING, Indices, Mask, Points, Values, norm
from feasviz.solver.recurrence import RecurrenceTest
from feasviz.solver.status import Status
from feasviz.solver.stepping import Stepper, Watcher
from feasviz.solver.stopping import FeasibilityTest, Stop
from feasviz.solver.stretch import UNUSABLE, Step, Stretch

DIVERGENCE = 1e10
"""An orbit has diverged once it is this many times larger than its start and the sets."""


@dataclass(frozen=True)
class Endings:
    """How each orbit of a batch ended; by start and then, for `pucs`, by inner set."""

    codes: NDArray[np.uint8]
    """Positions in `STATUSES`."""
    iterations: NDArray[np.int32]
    periods: NDArray[np.int32]
    last: Points
    """The last iterate; `Method.answer` gives its shadow."""
    lengths: Values
    """The length of the path through the iterates."""


def iterate(
    problem: Problem,
    method: Method,
    starts: Points,
    stop: Stop,
    seed: int,
    *,
    watcher: Watcher | None = None,
    deadline: float = math.inf,
) -> Endings:
    """Run the method from each column of `starts`, until `time.monotonic()` passes `deadline`."""
    if reason := method.refusal(problem):
        raise SceneError(reason, ("algorithm",))
    starts = np.repeat(starts, method.orbits_per_start(problem), axis=1)
    with np.errstate(all="ignore"):
        return _Loop(method, Run(problem, starts, seed), stop, watcher).finish(deadline)


class _Loop:
    """The orbits that are still going, with finished ones dropped so that they cost nothing."""

    def __init__(self, method: Method, run: Run, stop: Stop, watcher: Watcher | None) -> None:
        self.stepper = Stepper(method, run, stop, watcher)
        self.run, self.stop, self.watcher = run, stop, watcher
        count = run.starts.shape[1]
        self.orbits, self.going, self.left = np.arange(count), np.ones(count, dtype=bool), count
        """An orbit that ends within a stretch keeps its column until the stretch is over."""
        begun = method.begin(run.starts.copy(), run)
        x = np.where(np.isfinite(begun), begun, run.starts)
        self.now, self.length = self.stepper.snapshot(x), np.zeros(count)
        self.horizon = DIVERGENCE * (norm(x) + run.problem.magnitude)
        self.horizon[self.horizon == 0] = DIVERGENCE
        self.feasibility = FeasibilityTest(run.problem, method, stop.tol)
        self.recurrence = None
        if self.stepper.can_recur:
            self.recurrence = RecurrenceTest(run.problem, method, self.now.state)
        iterations, periods = np.zeros((2, count), dtype=np.int32)
        codes = np.zeros(count, dtype=np.uint8)
        self.endings = Endings(codes, iterations, periods, x.copy(), np.zeros(count))

    def finish(self, deadline: float) -> Endings:
        self._watch()
        try:
            with until(deadline):
                if self.stop.rule == "residual":
                    self._end(Status.FEASIBLE, self._feasible(self.now.x, self.now.motion))
                    self._drop_ended()
                while self.left and self.now.k < self.stop.max_iter:
                    self._advance()
                    self._drop_ended()
                if self.left and self.stop.rule == "never":
                    self._end(Status.FEASIBLE, self._feasible(self.now.x, None))
            self._end(Status.MAX_ITER, self.going.nonzero()[0])
        except OutOfTime:
            self._end(Status.INTERRUPTED, self.going.nonzero()[0])
        return self.endings

    def _advance(self) -> None:
        """Take a stretch of steps. Those that are finished when the time runs out still count."""
        steps = []
        try:
            for step in self.stepper.steps(self.now, self.orbits, self.horizon):
                steps.append(step)
        except OutOfTime:
            if steps:
                self._go_through(steps, late=True)
            raise
        self._go_through(steps)

    def _go_through(self, steps: list[Step], *, late: bool = False) -> None:
        """Arrive at each step in turn, and judge those at which an orbit may end."""
        stretch = Stretch(self.now, steps, self.horizon)
        feasible, recurrence = self._feasible_during(stretch), self.recurrence
        lengths, eventful, rows = stretch.lengths(self.length), feasible, [True]
        if len(steps) > 1:
            self.stepper.steps_left = stretch.steps_left(self.stop.tol)
            rows = _any_in_row(eventful := self._eventful(stretch, feasible))
        for row, step in enumerate(steps):
            if row and not late:
                require_time()  # The watcher may be slow.
            if stretch.lost_size is not None and step is steps[-1]:
                # Without a usable point, an orbit ends at the iterate before.
                self._end(Status.UNDEFINED, np.flatnonzero(np.isnan(stretch.lost_size)))
                self._end(Status.DIVERGED, np.flatnonzero(stretch.lost_size > UNUSABLE))
            self.now, self.length = step, lengths[row]
            self._watch()
            if rows[row] or (recurrence is not None and recurrence.is_due(step.k)):
                left = self.left
                self._judge(stretch, row, feasible[row].nonzero()[0])
                if 0 < self.left < left:
                    rows = _any_in_row(eventful & self.going)
            if not self.left:
                return
            if recurrence is not None and step.k == recurrence.renewal:
                recurrence.renew(step)

    def _eventful(self, stretch: Stretch, feasible: Mask) -> Mask:
        """Shape (steps, batch): False where judging would be sure to find nothing."""
        eventful = feasible.copy()
        if self.recurrence is not None:
            eventful |= self.recurrence.must_check(stretch)
        if stretch.lost_size is not None or self.run.discarded is not None:
            eventful[-1] = True
        return eventful

    def _judge(self, stretch: Stretch, row: int, feasible: Indices) -> None:
        """An orbit that meets several endings gets the first."""
        if self.now is stretch.steps[-1]:
            if stretch.lost_size is not None:
                self._end(Status.DIVERGED, np.flatnonzero(stretch.lost_size > self.horizon))
            if self.run.discarded is not None:
                self._end(Status.DISCARDED, np.flatnonzero(self.run.discarded))
                self.run.discarded = None
        self._end(Status.FEASIBLE, feasible)
        if self.recurrence is not None and self.left:
            stalled, periodic, period = self.recurrence.check(stretch, row)
            if len(stalled) and self.stop.rule == "settled":
                # A state that only flickers in its last digits has settled.
                passing = self._feasible(stretch.x[:, row], self.now.motion)
                self._end(Status.FEASIBLE, np.intersect1d(stalled, passing))
            self._end(Status.PERIODIC, periodic, period)
            self._end(Status.STALLED, stalled)

    def _watch(self) -> None:
        if self.watcher is not None:
            orbits, x = self.orbits, self.now.x
            if self.left < len(orbits):
                orbits, x = orbits[self.going], x.compress(self.going, axis=1)
            self.watcher.arrived(orbits, x, self.now.k, self.now.work)

    def _feasible_during(self, stretch: Stretch) -> Mask:
        """Shape (steps, batch)."""
        feasible = np.zeros(stretch.size.shape, dtype=bool)
        if self.stop.rule != "never":
            x, motion = stretch.x.reshape(len(stretch.x), -1), stretch.motion
            if self.stop.rule == "settled":
                motion = stretch.change if motion is None else np.maximum(motion, stretch.change)
            if len(passing := self._feasible(x, motion, stretch.size.ravel())):
                feasible.put(passing, True)
        return feasible

    def _feasible(self, x: Points, motion: Values | None, size: Values | None = None) -> Indices:
        """The columns whose answer is feasible, with a `motion` that is within the tolerance."""
        answer = self.stepper.method.answer(x, self.run.problem)
        if size is None or answer is not x:
            size = norm(answer)
        passing = self.feasibility.passing(answer, size)
        if motion is None or len(passing) == 0:
            return passing
        noise = ROUNDING * (size[passing] + self.run.problem.columns(passing).magnitude)
        settled: Indices = passing[motion.take(passing) <= np.maximum(noise, self.stop.tol)]
        return settled

    def _end(self, status: Status, columns: Indices, period: Indices | int = 0) -> None:
        """End those of the columns that are still going, where they are now."""
        if len(columns) == 0:
            return
        going = self.going[columns]
        columns, period = columns[going], period if isinstance(period, int) else period[going]
        orbits, endings = self.orbits[columns], self.endings
        endings.codes[orbits], endings.periods[orbits] = status.code, period
        endings.iterations[orbits], endings.lengths[orbits] = self.now.k, self.length[columns]
        endings.last[:, orbits] = self.now.x.take(columns, axis=1)
        self.going[columns] = False
        self.left = int(np.count_nonzero(self.going))

    def _drop_ended(self) -> None:
        if self.left in (0, len(self.orbits)):
            return
        keep = np.flatnonzero(self.going)
        self.orbits, self.going = self.orbits[keep], np.ones(len(keep), dtype=bool)
        self.length, self.horizon = self.length[keep], self.horizon[keep]
        if self.recurrence is not None:
            self.recurrence.keep(keep)
        self.stepper.keep(keep)
        self.feasibility.keep(keep)
        self.now = self.stepper.snapshot(self.now.x.take(keep, axis=1))


def _any_in_row(table: Mask) -> list[bool]:
    rows: list[bool] = np.logical_or.reduce(table, axis=1).tolist()
    return rows
