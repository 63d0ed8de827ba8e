"""Running a scene for the screen: its orbits, with sketches for the first few."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from feasviz import limits
from feasviz.errors import SceneError
from feasviz.methods.options import Superiorizable
from feasviz.scene.model import Scene
from feasviz.solver.orbit import Array, Orbit, Sketch, trace

DETAILED = 8
"""How many orbits get pieces, curves and a diagnosis."""
PIECES = 3000
_ORBITS = 2 * limits.STARTS
_BATCH_PAIRS = 500_000
"""Orbits times sets in one batch. Some methods keep a point for each such pair."""
_POINTS_UNDER_DEADLINE = 4_000_000
"""Under a deadline, a batch is also interrupted once its paths hold this many points."""

Progress = Callable[[int], None]


@dataclass(frozen=True)
class Recording:
    """An orbit with what is needed to draw it."""

    scene: Scene
    orbit: Orbit
    label: str
    color: str
    sketches: Sequence[Sketch] = ()
    column: int = 0
    """Which orbit of the sketches this is."""
    role: Literal["orbit", "plain"] = "orbit"


def require_plane(scene: Scene) -> None:
    if scene.dimension != 2:
        raise SceneError(
            f"only scenes in the plane can be drawn, and this one has dimension {scene.dimension}; "
            "`feasviz run` solves it"
        )


def record_orbits(
    scene: Scene, deadline: float, *, constructions: bool = True, progress: Progress | None = None
) -> list[Recording]:
    """The scene's orbits in order, then the plain ones beside those that are superiorized.

    Without `constructions`, the sketches give only the routes. `progress` is told each iteration
    of each batch, and may interrupt the batch by raising `OutOfTime`.
    """
    require_plane(scene)
    method, starts = scene.algorithm, np.array(scene.starts)
    per_start = method.orbits_per_start(scene.problem)
    limits.require(len(starts) * per_start, _ORBITS, "orbits to draw")
    sketched = max(1, DETAILED // per_start)
    pieces = max(PIECES // min(len(starts) * per_start, DETAILED), 1)
    superiorized = isinstance(method, Superiorizable) and method.superiorize is not None
    more_to_come = superiorized or len(starts) > sketched
    halfway = (time.monotonic() + deadline) / 2 if more_to_come else deadline

    problem, stop, seed = scene.problem, scene.stop, scene.seed
    orbits, sketches = trace(
        problem,
        method,
        starts[:sketched],
        stop,
        seed,
        pieces=pieces,
        constructions=constructions,
        deadline=halfway,
        progress=progress,
    )
    size = max(1, _BATCH_PAIRS // (len(problem.sets) * per_start))
    for first in range(sketched, len(starts), size):
        orbits += _without_sketches(scene, starts[first : first + size], deadline, progress)
    found = [
        Recording(
            scene,
            orbit,
            orbit_label(index, per_start, len(starts)),
            f"orbit:{index}",
            sketches,
            index,
        )
        for index, orbit in enumerate(orbits)
    ]
    if superiorized:
        plain = scene.replace(algorithm=method.replace(superiorize=None))
        (orbit,) = _without_sketches(plain, starts[:1], deadline, progress)
        found.append(Recording(plain, orbit, "Without nudges", "muted", role="plain"))
    return found


def _without_sketches(
    scene: Scene, starts: Array, deadline: float, progress: Progress | None
) -> list[Orbit]:
    problem, method, stop = scene.problem, scene.algorithm, scene.stop
    most = _POINTS_UNDER_DEADLINE // (len(starts) * method.orbits_per_start(problem))

    def watch_memory(k: int) -> None:
        if k > most and deadline < math.inf:
            raise limits.OutOfTime
        if progress is not None:
            progress(k)

    return trace(
        problem, method, starts, stop, scene.seed, deadline=deadline, progress=watch_memory
    )[0]


def orbit_label(index: int, per_start: int, starts: int) -> str:
    start, inner = divmod(index, per_start)
    if per_start == 1:
        return f"Start {start + 1}"
    return f"Inner set {inner + 1}" if starts == 1 else f"Start {start + 1}, inner set {inner + 1}"
