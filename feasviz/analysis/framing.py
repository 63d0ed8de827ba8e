"""A view that shows a scene's sets and orbits, for a scene that came without one."""

import numpy as np

from feasviz import limits
from feasviz.errors import SceneError
from feasviz.scene.framing import fitted_view
from feasviz.scene.model import Scene
from feasviz.scene.solving import solve
from feasviz.sets import Cone, Lattice, Set
from feasviz.sets.columns import Points, as_columns
from feasviz.solver.orbit import Array, Orbit
from feasviz.solver.status import Status
from feasviz.solver.stopping import distances

_ARRIVING = (Status.FEASIBLE, Status.STALLED, Status.PERIODIC)
_MOST_STARTS = 8
_MOST_STEPS = 4_000
"""Iterations times inner sets. A count, so that the view is the same on every machine."""
_MOST_ITERATIONS = 200
_SECONDS = 3.0
"""For all of it; the orbits get half. After that the scene keeps its default view."""
_MOST_GROWTH = 8
"""How much wider than the action a view may become to hold a whole set."""
_WANDERING_GROWTH = 2.5
"""Likewise, to follow an orbit that does not arrive."""


def framed(scene: Scene) -> Scene:
    """The scene with such a view, unless it has its own. Its starts stay as they are."""
    if scene.has_own_view or scene.dimension != 2:
        return scene
    try:
        with np.errstate(all="ignore"), limits.until(limits.deadline_after(_SECONDS)):
            return scene.replace(view=fitted_view(_worth_seeing(scene)))
    except (SceneError, limits.OutOfTime):
        return scene


def _worth_seeing(scene: Scene) -> Points:
    sets, starts = scene.problem.constraints, as_columns(scene.starts)
    orbits = _first_orbits(scene)
    ends = _ends_worth_showing(sets, orbits)
    visited = _finite(np.column_stack([starts[:, :_MOST_STARTS], *ends]))
    arriving = [orbit.path.T for orbit in orbits if orbit.status in _ARRIVING]
    # An unbounded set is shown where the orbits meet it, wherever its defining points lie.
    nearby = [member.nearest(visited) for member in sets]
    seen = _finite(np.hstack([starts, visited, *arriving, *nearby]))
    action = _size(seen)
    for member in (inner for one in sets for inner in one.inner_sets):
        wider = np.hstack([_corners(seen), _landmarks(member, visited[:, -1:])])
        if action == 0 or _size(wider) <= _MOST_GROWTH * action:
            seen = wider
    room = _WANDERING_GROWTH * _size(seen)
    for point in (point for orbit in orbits for point in orbit.path):
        if _size(wider := np.column_stack([_corners(seen), point])) <= room:
            seen = wider
    return seen


def _landmarks(member: Set, near: Points) -> Points:
    """What shows a set for what it is, if that fits into the view."""
    if isinstance(member, Lattice):
        return member.neighbourhood(near)
    return member.anchors if member.bounded or isinstance(member, Cone) else near[:, :0]


def _ends_worth_showing(sets: tuple[Set, ...], orbits: list[Orbit]) -> list[Array]:
    """The last answers that have arrived, or are no farther from the sets than the first."""
    if not orbits:
        return []
    ends = np.vstack([orbit.answers_at(np.array([0, -1])) for orbit in orbits])
    gaps = np.fmin(distances(sets, as_columns(ends)), np.inf).max(axis=0).reshape(-1, 2)
    pairs = zip(orbits, gaps, strict=True)
    return [one.point for one, (first, last) in pairs if one.status in _ARRIVING or last <= first]


def _first_orbits(scene: Scene) -> list[Orbit]:
    """Short ones; none if the method refuses the scene."""
    parts = sum(len(member.inner_sets) for member in scene.sets)
    most = min(scene.stop.max_iter, _MOST_ITERATIONS, _MOST_STEPS // parts + 1)
    brief = scene.replace(
        starts=scene.starts[:_MOST_STARTS], stop=scene.stop.replace(max_iter=most)
    )
    try:
        return solve(brief, time_budget=_SECONDS / 2).orbits[: 2 * _MOST_STARTS]
    except SceneError:
        return []


def _finite(points: Points) -> Points:
    return points[:, np.isfinite(points).all(axis=0)]


def _corners(points: Points) -> Points:
    return np.column_stack([points.min(axis=1), points.max(axis=1)])


def _size(points: Points) -> float:
    return float(np.ptp(points, axis=1).max())
