"""Taking a batch's steps, several at a time where that pays.

Testing whether a few orbits end costs more than stepping them, and hardly more for fifty steps than
for one. So a small batch steps ahead of its tests. What an orbit does past its end is thrown away,
and no result depends on how far ahead it went.
"""

import math
import time
from collections.abc import Iterator
from typing import Protocol

import numpy as np

from feasviz import methods, sets
from feasviz.errors import SceneError
from feasviz.limits import require_time
from feasviz.methods import Method, Run
from feasviz.methods.problem import Problem
from feasviz.sets.columns import Indices, Points, Values
from feasviz.sets.stacks import columns_of, is_stack
from feasviz.solver.stopping import Stop
from feasviz.solver.stretch import Step

_BUILT_IN = {*methods.BUILT_IN.values(), *sets.BUILT_IN}
_STRETCH_NUMBERS = 4096
_STRETCH_SECONDS = 3e-3
"""No further step is begun after this long, so progress and deadlines are hardly kept waiting."""
_TESTING_SECONDS = 2e-4
"""About what testing a stretch costs, and so what its steps may take even if the end seems near."""


class Watcher(Protocol):
    def departing(self, orbits: Indices, run: Run) -> None:
        """Called before each step with its orbits, even past their end. May set `run.sketch`."""

    def arrived(self, orbits: Indices, x: Points, k: int, work: int) -> None:
        """Called with each x_k of the orbits that reach it, and the work spent on each so far."""


def _may_step_ahead(problem: Problem, method: Method) -> bool:
    """Not with a user's code, which may count, print or raise; nor with a study's stacks."""
    inner_sets = (inner for member in problem.constraints for inner in member.inner_sets)
    parts = method, *problem.constraints, *inner_sets
    return all(type(part) in _BUILT_IN and not is_stack(part) for part in parts)


class Stepper:
    """A method at work on a batch."""

    def __init__(self, method: Method, run: Run, stop: Stop, watcher: Watcher | None) -> None:
        self.method, self.run, self._watcher = method, run, watcher
        self._max_iter, self._steps_ahead = stop.max_iter, _may_step_ahead(run.problem, method)
        self.can_recur = method.steady and stop.rule != "never"
        self._follows_state = self.can_recur or stop.rule == "settled"
        self.steps_left = math.inf
        """A guess at how far off the end is."""

    def keep(self, columns: Indices) -> None:
        self.run.keep(columns)
        self.method = columns_of(self.method, columns)

    def snapshot(self, x: Points) -> Step:
        """The batch as it is now, at x."""
        run, state = self.run, x
        if run.state and self._follows_state:
            # A method that varies with k may count its steps, and a counter never rests.
            memory = (a for a in run.state.values() if self.can_recur or a.ndim > 1)
            state = np.concatenate([x, *(a.reshape(-1, x.shape[1]) for a in memory)])
        return Step(run.k, x, state, run.motion, run.evaluations)

    def steps(self, now: Step, orbits: Indices, horizon: Values) -> Iterator[Step]:
        """One step, and more while they are cheap and every orbit is well within its horizon."""
        require_time()
        run, watcher, began, x = self.run, self._watcher, time.perf_counter(), now.x
        last = min(now.k + self._most_steps(now), self._max_iter)
        useful = now.k + min(1 + 2 * now.k, self.steps_left + 2)
        safe = (horizon.min() / 2) ** 2 if last > now.k + 1 else 0
        while True:
            if watcher is not None:
                watcher.departing(orbits, run)
            x = self.method.advance(x.copy(), run)
            if getattr(x, "shape", None) != now.x.shape:
                name = self.method.name
                raise SceneError(f"the step of {name} must return x's shape, (n, batch)")
            run.k += 1
            yield self.snapshot(x)
            if run.k >= last or run.discarded is not None or not np.vdot(x, x) < safe:
                return
            enough = _STRETCH_SECONDS if run.k < useful else _TESTING_SECONDS
            if time.perf_counter() - began > enough:
                return

    def _most_steps(self, now: Step) -> int:
        return _STRETCH_NUMBERS // now.state.size if self._steps_ahead else 1
