"""What a method's step works with."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from feasviz.limits import require_time
from feasviz.methods.problem import Problem
from feasviz.methods.sketch import Arrow, Cut, Image, Mark, Name, Owner, Piece
from feasviz.sets.columns import ROUNDING, TINY, Indices, Mask, Points, Values, dot, largest, norm
from feasviz.sets.few_points import Nearest, NearestInner, quick_nearest, quick_nearest_inner

INSIDE = "The point already lies in {set}, so it stays"

_NO_VALUES: dict[str, Any] = {}
_STAYS = Piece("", (), None, None, None, _NO_VALUES)
_ESCAPED = 1e110
"""Beyond what the solver accepts as an iterate, and still far from overflow."""


class Run:
    """The sets, the iteration count, chance, and the memory of a batch of orbits.

    Points are columns, shape (n, batch). The solver drops the columns of finished orbits, here too.
    """

    def __init__(self, problem: Problem, starts: Points, seed: int) -> None:
        self.problem = problem
        self.sets = problem.sets
        self.starts = starts
        self._nearest: dict[int, Nearest] = {}
        self._nearest_inner: dict[int, NearestInner] = {}
        self.k = 0
        self._seed = seed
        self.state: dict[str, NDArray[Any]] = {}
        """What a method carries from step to step besides x; the batch is the last axis."""
        self.fixed: dict[str, NDArray[Any]] = {}
        """Constants of each orbit, batched in the same way."""
        self.shared: dict[str, Any] = {}
        """Constants of the whole batch."""
        self.motion: Values | None = None
        """If set, an orbit is feasible only once this too is within the tolerance."""
        self.discarded: Mask | None = None
        self.evaluations = 0
        """Projections and subgradients so far, per orbit."""
        self.sketch: list[Piece] | None = None
        """The pieces of this iteration, or None when nobody is watching."""
        self.route_only = False
        """Whether the pieces need only say where they leave the moving point."""

    @cached_property
    def rng(self) -> np.random.Generator:
        """Draw the same amount whatever the batch holds, so that every start sees the same."""
        return np.random.default_rng(self._seed)

    def keep(self, columns: Indices) -> None:
        if (problem := self.problem.columns(columns)) is not self.problem:
            self.problem, self.sets = problem, problem.sets
            self._nearest, self._nearest_inner = {}, {}
        self.starts = self.starts.take(columns, axis=-1)
        for memory in (self.state, self.fixed):
            memory.update({name: array.take(columns, axis=-1) for name, array in memory.items()})
        if self.motion is not None:
            self.motion = self.motion[columns]
        if self.discarded is not None:
            self.discarded = self.discarded[columns]

    def count(self, evaluations: int = 1) -> None:
        self.evaluations += evaluations
        require_time()

    def noise(self, x: Points) -> Values:
        """The length under which a difference between points near x may be rounding alone."""
        return ROUNDING * (norm(x) + self.problem.magnitude)

    def constructs(self, to: Points | None = None) -> bool:
        """Whether to show the next piece. If only the route is wanted, this notes `to` instead."""
        if self.sketch is None:
            return False
        if self.route_only:
            self.sketch.append(_STAYS if to is None else Piece("", (), to, None, None, _NO_VALUES))
        return not self.route_only

    def show(
        self,
        caption: str,
        *marks: Mark,
        to: Points | None = None,
        idle: str | None = None,
        only: Mask | None = None,
        **values: Any,
    ) -> None:
        """Add a piece to the construction. The arrays must not be changed afterwards."""
        if self.sketch is not None:
            self.sketch.append(Piece(caption, marks, to, idle, only, values))

    def name(self, *names: Image | Name) -> None:
        """Name points of the piece that was shown last."""
        if self.sketch and not self.route_only:
            self.sketch[-1] = Piece(*self.sketch[-1][:-1], names)

    @contextmanager
    def aside(self) -> Iterator[None]:
        """The pieces shown within are a side construction: the moving point does not follow."""
        first = len(self.sketch or ())
        yield
        if self.sketch is not None:
            self.sketch[first:] = [piece._replace(to=None) for piece in self.sketch[first:]]

    def nearest(self, index: int, x: Points) -> Points:
        """The projection onto a set, counted but not shown."""
        self.evaluations += 1
        require_time()
        if index not in self._nearest:
            self._nearest[index] = quick_nearest(self.sets[index])
        foot = self._nearest[index](x)
        return self.still_lost(x, foot) if self.problem.partly_defined else foot

    def nearest_inner(self, index: int, x: Points) -> tuple[Points, Indices]:
        """The projection onto a set, counted, and which of its inner sets that lies in."""
        self.count()
        if index not in self._nearest_inner:
            self._nearest_inner[index] = quick_nearest_inner(self.sets[index])
        return self._nearest_inner[index](x)

    def still_lost(self, x: Points, foot: Points) -> Points:
        """Keep NaN columns so: a set of one point would hide that a formula had no value."""
        return np.where(np.isnan(x[0]), np.nan, foot) if self.problem.partly_defined else foot

    def project(self, index: int, x: Points, *, go: bool = False) -> Points:
        """The projection onto a set, shown; with `go` the moving point follows it."""
        foot = self.nearest(index, x)
        self.show_projection(index, x, foot, go=go)
        return foot

    def show_projection(self, index: int | Indices, x: Points, foot: Points, *, go: bool) -> None:
        if self.sketch is not None and self.constructs(to := foot if go else None):
            arrow = Arrow(x, foot, "projection", index)
            self.show("Project onto {set}", arrow, to=to, idle=INSIDE, set=index)
            self.name(Image(foot, "P", index, x))

    def reflect(self, index: int, x: Points) -> Points:
        """The reflection 2 P x − x in a set, shown."""
        foot = self.nearest(index, x)
        mirrored = foot + (foot - x)
        if self.constructs():
            self.show(
                "Reflect in {set}: to the projection and as far again",
                Arrow(x, mirrored, "reflection", index),
                Arrow(x, foot, "projection", index),
                idle="The point lies in {set}, so it is its own reflection",
                set=index,
            )
            self.name(Image(mirrored, "R", index, x), Image(foot, "P", index, x, minor=True))
        return mirrored

    def linearize(self, index: int, x: Points) -> tuple[Values, Points]:
        """A set's g and subgradient, counted."""
        self.count()
        return self.sets[index].linearize(x)

    def show_cut(
        self, index: Owner, x: Points, slope: Points, shift: Points, margin: float
    ) -> None:
        if self.constructs():
            foot = x - shift
            self.show(
                "Linearize g of {set} at the point, and aim at the cut",
                Arrow(x, foot, "subgradient", index),
                Cut(foot, slope, set=index),
                idle="The point is deep enough in {set}: no cut" if margin else INSIDE,
                set=index,
            )

    def move(self, x: Points, target: Points, caption: str, **values: Any) -> Points:
        """Show the moving point going to `target`, and return that."""
        if self.constructs(target):
            self.show(caption, Arrow(x, target), to=target, **values)
        return target


def relaxed(x: Points, step: Points, relaxation: float) -> Points:
    """x + λ·step, for a step that is one of many in a sweep.

    A λ outside [0, 2] can multiply x at every set. A point that has escaped then waits for the end
    of the sweep, where it is seen to have diverged; overflow would make it look undefined.
    """
    moved = x + relaxation * step
    wild = (relaxation < 0) | (relaxation > 2)
    return moved if wild is False else np.where(wild & (largest(x) > _ESCAPED), x, moved)


def is_one(relaxation: float | Values) -> bool:
    """False for a study's batch, in which each column has its own λ."""
    return not isinstance(relaxation, np.ndarray) and relaxation == 1


def shift_to_cut(level: Values, slope: Points, margin: float) -> Points:
    """v = max(0, g + ε) t / ‖t‖², and 0 where t is."""
    squared = dot(slope, slope)
    factor: Values = np.maximum(level + margin, 0) * (squared > 0) / np.maximum(squared, TINY)
    return slope * factor
