"""The tests for an orbit that has stalled or is caught in a cycle."""

import numpy as np

from feasviz.methods import Method
from feasviz.methods.extrapolated import CLEAR_OF_NOISE
from feasviz.methods.problem import Problem
from feasviz.sets.columns import EPS, ROUNDING, Indices, Mask, Points, Values, norm
from feasviz.solver.stopping import distances
from feasviz.solver.stretch import Step, Stretch, Table

_CLOSE_BY = 1e3
"""An orbit has made a turn if it is back within this many times the rounding noise."""
_CLOSED = 2e-8
"""A cycle that still tightens has closed once a lap ends within this share of a step."""
_SLOWEST = 0.999
"""Each lap must shrink the gap by this factor, so that what is left to go is negligible too."""


def _next_checkpoint(k: int) -> int:
    return k + min(k or 1, max(16, k // 4))


def _is_suspect(gap: Table, change: Table, noise: Table) -> Mask:
    """Whether the state is about where it was, a step ago or at the checkpoint."""
    return (np.minimum(change, gap) <= noise) | (gap <= change / _CLOSE_BY)


def _is_turning(gap: Table, change: Table) -> Mask:
    """Whether the state is back at the checkpoint, to within a small share of its step."""
    return _CLOSE_BY * gap < change


class RecurrenceTest:
    """Finds the orbits whose whole state has stopped changing or has come round again.

    Each state is compared with the last, and with a checkpoint that is renewed ever more rarely
    (Brent's cycle detection). An orbit that spirals into a cycle may first close up to rounding
    after several turns. It then runs on to the next checkpoint, where one turn gives its period.
    """

    def __init__(self, problem: Problem, method: Method, state: Points) -> None:
        self._problem, self._method = problem, method
        self._checkpoint, self._checkpoint_k = state, 0
        self.renewal = _next_checkpoint(0)
        self._has_closed = np.zeros(state.shape[1], dtype=bool)
        self._has_turned = np.zeros(state.shape[1], dtype=bool)
        """Whether the orbit has passed close by the present checkpoint."""
        self._laps: _Laps | None = None

    def keep(self, columns: Indices) -> None:
        self._problem = self._problem.columns(columns)
        self._checkpoint = self._checkpoint.take(columns, axis=1)
        self._has_closed, self._has_turned = self._has_closed[columns], self._has_turned[columns]
        if self._laps is not None:
            self._laps.keep(columns)

    def renew(self, step: Step) -> None:
        """Called when k reaches `renewal`, after any check of that step."""
        self._checkpoint, self._checkpoint_k = step.state, step.k
        self.renewal = _next_checkpoint(step.k)
        self._has_turned[:] = False

    def must_check(self, stretch: Stretch) -> Mask:
        """Shape (steps, batch): False where `check` is idle, unless a lap `is_due`."""
        state, k = stretch.state, self.renewal
        offsets = state - self._checkpoint[:, None]
        while k < stretch.steps[-1].k:
            row = k - stretch.steps[0].k
            offsets[:, row + 1 :] = state[:, row + 1 :] - state[:, row, None]
            k = _next_checkpoint(k)
        gap, change, noise = norm(offsets), stretch.change, self._noise(stretch.state_size)
        return _is_turning(gap, change) | _is_suspect(gap, change, noise)

    def is_due(self, k: int) -> bool:
        """Whether a lap that `check` has begun to follow may end at this step."""
        return self._laps is not None and self._laps.may_end(k)

    def check(self, stretch: Stretch, row: int) -> tuple[Indices, Indices, Indices | int]:
        """At one step of a stretch: the stalled columns, the periodic ones, and their periods."""
        k, x, state = stretch.steps[row].k, stretch.x[:, row], stretch.state[:, row]
        size, change = stretch.state_size[row], stretch.change[row]
        period, gap = k - self._checkpoint_k, norm(state - self._checkpoint)
        noise = self._noise(size)
        attracted = self._attracted(k, state, gap, change, noise)
        stalled = periodic = suspects = _is_suspect(gap, change, noise).nonzero()[0]
        if len(suspects):
            size, change, gap, noise = (values[suspects] for values in (size, change, gap, noise))
            rests = (change == 0) | ((gap == 0) & (change <= 100 * noise))
            # An orbit with steps at rounding level may still arrive if what is left is as small.
            creeping = np.flatnonzero(~rests & (change <= noise))
            if len(creeping):
                left, step = self._shortfall(x, suspects[creeping]), change[creeping]
                hopeless = (step <= EPS * (size[creeping] + left)) & (left > CLEAR_OF_NOISE * step)
                rests[creeping] = hopeless
            stalled, periodic = suspects[rests], suspects[:0]
            if np.count_nonzero(gap <= change / _CLOSE_BY):
                periodic = suspects[self._cycling(suspects, change, gap, noise) & ~rests]
        if self._laps is None or len(attracted) == 0:
            return stalled, periodic, period
        periods = np.append(self._laps.periods[attracted], np.full(len(periodic), period))
        return stalled, np.append(attracted, periodic), periods

    def _noise(self, size: Table) -> Table:
        return 8 * ROUNDING * (size + self._problem.magnitude)

    def _attracted(
        self, k: int, state: Points, gap: Values, change: Values, noise: Values
    ) -> Indices:
        turning = _is_turning(gap, change).nonzero()[0]
        if len(turning):
            self._laps = self._laps or _Laps(state)
            self._laps.follow(turning, k, k - self._checkpoint_k, state, gap[turning])
        return turning if self._laps is None else self._laps.closed(k, state, change, noise)

    def _shortfall(self, x: Points, columns: Indices) -> Values:
        problem = self._problem.columns(columns)
        answer = self._method.answer(x.take(columns, axis=1), problem)
        largest: Values = distances(problem.constraints, answer).max(axis=0)
        return largest

    def _cycling(self, columns: Indices, change: Values, gap: Values, noise: Values) -> Mask:
        turns = gap <= np.minimum(_CLOSE_BY * noise, change / _CLOSE_BY)
        self._has_closed[columns] |= (gap == 0) | (
            (gap <= noise) & (change > CLEAR_OF_NOISE * noise)
        )
        cycling: Mask = turns & self._has_closed[columns] & ~self._has_turned[columns]
        self._has_turned[columns] |= turns
        return cycling


class _Laps:
    """Follows the orbits that have nearly closed, lap by lap, to see whether they are attracted.

    Such an orbit would take about twice as long to close up to rounding.
    """

    def __init__(self, state: Points) -> None:
        count = state.shape[1]
        self.begun, self.gaps = np.zeros_like(state), np.zeros(count)
        self.due, self.periods, self.tighter = np.zeros((3, count), dtype=np.intp)

    def keep(self, columns: Indices) -> None:
        for name, values in vars(self).items():
            setattr(self, name, values.take(columns, axis=-1))

    def follow(self, columns: Indices, k: int, period: int, state: Points, gaps: Values) -> None:
        new = self.due[columns] < k
        columns = columns[new]
        self.begun[:, columns], self.gaps[columns] = state[:, columns], gaps[new]
        self.due[columns], self.periods[columns], self.tighter[columns] = k + period, period, 0

    def may_end(self, k: int) -> bool:
        return bool(np.count_nonzero(self.tighter) or np.count_nonzero(self.due == k))

    def closed(self, k: int, state: Points, change: Values, noise: Values) -> Indices:
        """The orbits that end their second tighter lap in a row now."""
        if len(last := self.tighter.nonzero()[0]):
            # A spiral may first come close after several turns. One is the period.
            early = last[_CLOSE_BY * norm(state[:, last] - self.begun[:, last]) < change[last]]
            early = early[self.due[early] > k]
            self.periods[early] -= self.due[early] - k
            self.due[early], self.gaps[early] = k, 0
        ending: Indices = (self.due == k).nonzero()[0]
        if len(ending) == 0:
            return ending
        here, step = state[:, ending], change[ending]
        gaps = norm(here - self.begun[:, ending])
        tighter = (gaps + noise[ending] < _SLOWEST * self.gaps[ending]) & (gaps <= _CLOSED * step)
        self.tighter[ending] = (self.tighter[ending] + 1) * tighter
        self.begun[:, ending], self.gaps[ending] = here, gaps
        self.due[ending] += self.periods[ending] * (gaps <= step / _CLOSE_BY)
        closed: Indices = ending[self.tighter[ending] == 2]
        return closed
