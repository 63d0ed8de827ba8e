"""Putting a storyboard together."""

import math
import time
from collections.abc import Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from feasviz import limits
from feasviz.analysis.condition import check_condition
from feasviz.analysis.curves import curves
from feasviz.analysis.diagnosis import diagnose
from feasviz.analysis.diagnosis.reading import passages_of
from feasviz.drawing.axes import add_axes
from feasviz.drawing.camera import following_boxes
from feasviz.drawing.contours import Focus
from feasviz.drawing.figures import figures
from feasviz.drawing.pieces import PieceMaker, waypoints
from feasviz.drawing.recording import DETAILED, Progress, Recording, record_orbits
from feasviz.drawing.storyboard import XY, Mark, Storyboard, Track
from feasviz.limits import deadline_after
from feasviz.methods import Pucs
from feasviz.scene.model import Scene
from feasviz.sets.columns import ROUNDING, Indices
from feasviz.solver.orbit import Orbit
from feasviz.solver.status import Status

_FRAMES = 2000
_POINTS = 150_000
_CURVED_SETS = 30
_GRACE_SECONDS = 0.5
"""How long the curves of an orbit may take beyond the deadline before they are left out."""


def storyboard(
    scene: Scene,
    *,
    time_budget: float | None = None,
    brief: bool = False,
    pieces_until: int = 0,
    outlines: bool = True,
    levels_of: int | None = None,
    keep: Sequence[int] = (),
    progress: Progress | None = None,
) -> Storyboard:
    """Run a scene in the plane and describe the run.

    `brief` is for use while something is dragged: it leaves out all but the figures, the routes
    and the pieces of the lead's first `pieces_until` iterations, of which the last two have names.
    Without `outlines`, the figures that would have to be traced are blank.
    `levels_of` is the figure whose level lines are wanted. The iterations in `keep` get a frame
    however long the run is. Solving gets half of the time budget.
    """
    deadline = deadline_after(time_budget)
    solving_until = deadline_after(time_budget and time_budget / 2)
    constructions = not brief or pieces_until > 0
    found = record_orbits(scene, solving_until, constructions=constructions, progress=progress)
    board = assemble(
        scene,
        found,
        deadline=deadline,
        brief=brief,
        outlines=outlines,
        levels_of=levels_of,
        keep=keep,
    )
    if brief and pieces_until:
        track, recording = board["tracks"][board["lead"]], found[board["lead"]]
        iterations = min(pieces_until, len(track["via"]))
        _add_pieces(track, recording, iterations, deadline, named_from=max(iterations - 2, 0))
    return board


def assemble(
    scene: Scene,
    found: Sequence[Recording],
    *,
    deadline: float = math.inf,
    brief: bool = False,
    outlines: bool = True,
    levels_of: int | None = None,
    keep: Sequence[int] = (),
) -> Storyboard:
    """A storyboard of the scene's sets and the given orbits, which may be of different methods."""
    longest = max(recording.orbit.iterations for recording in found)
    ks = _frames(longest, min(max(_POINTS // len(found), 12), _FRAMES))
    ks = np.union1d(ks, np.array([k for k in keep if k <= longest], dtype=np.intp))
    lead = lead_index(found)
    tracing_until = deadline if outlines or levels_of is not None else 0
    drawn = figures(scene, None if brief else _focus(found[lead]), levels_of, tracing_until)
    tracks = []
    for index, recording in enumerate(found):
        at = np.append(ks[ks < recording.orbit.iterations], recording.orbit.iterations)
        track = _track(recording, at, detailed=index < DETAILED)
        chosen = index < DETAILED or index == lead or recording.role == "plain"
        if chosen and not brief and (index == lead or time.monotonic() < deadline):
            with suppress(limits.OutOfTime), limits.until(deadline + _GRACE_SECONDS):
                _add_detail(track, recording, at, deadline)
        tracks.append(track)
    add_axes(tracks)
    return {
        "title": scene.title,
        "view": list(scene.view),
        "figures": drawn,
        "objective": None if scene.objective is None else scene.objective.to_dict(),
        "annotations": [one.to_dict() for one in scene.annotations or ()],
        "marks": _first_moves(found) + ([] if brief else _breaches(scene)),
        "ks": ks.tolist(),
        "tracks": tracks,
        "lead": lead,
        "outcome": _outcome(found),
    }


def _frames(iterations: int, most: int) -> Indices:
    """Every iteration; of a long run, the first ones and then ever fewer."""
    if iterations <= most:
        return np.arange(iterations + 1)
    later = np.geomspace(most // 2, iterations, most // 2).round().astype(np.intp)
    return np.union1d(np.arange(most // 2), later)


def lead_index(found: Sequence[Recording]) -> int:
    """The most successful orbit from the first start."""
    first = found[0]
    rivals = found[: first.scene.algorithm.orbits_per_start(first.scene.problem)]
    statuses = [recording.orbit.status for recording in rivals]
    ranks = [(status != Status.FEASIBLE, status == Status.DISCARDED) for status in statuses]
    return ranks.index(min(ranks))


def _focus(recording: Recording) -> Focus:
    steps = np.abs(np.diff(recording.orbit.path[-3:], axis=0))
    x, y = recording.orbit.point.tolist()
    return x, y, max(float(steps.max(initial=0)) / 30, 1e-13 * math.hypot(x, y))


def _dense(at: Indices) -> int:
    """How many leading frames are consecutive iterations."""
    return int(np.count_nonzero(at == np.arange(len(at))))


def _track(recording: Recording, at: Indices, *, detailed: bool) -> Track:
    orbit = recording.orbit
    points = orbit.path[at].tolist()
    track: Track = {
        "label": recording.label,
        "color": recording.color,
        "role": recording.role,
        "status": orbit.status.value,
        "iterations": orbit.iterations,
        "outcome": str(orbit),
        "points": points,
        "via": waypoints(recording.sketches, recording.column, points[: _dense(at)])
        if detailed
        else [],
    }
    if detailed and (shadows := orbit.answers_at(at).tolist()) != points:
        track["shadows"] = shadows
    if detailed and (cycle := _cycle(track, orbit)):
        track["cycle"] = cycle
    return track


def _cycle(track: Track, orbit: Orbit) -> list[XY]:
    if orbit.status == Status.PERIODIC and orbit.period:
        points: list[XY] = orbit.path[-orbit.period :].tolist()
        return points
    if orbit.status != Status.STALLED or not 0 < len(track["via"]) == orbit.iterations:
        return []
    before, last = track["points"][-2:]
    # A stop counts only if it is much farther off than the sweep still drifts.
    drift = 1e3 * (math.dist(before, last) + ROUNDING * math.hypot(*last))
    stops = [point for point in track["via"][-1] if math.dist(point, last) > drift]
    return [*stops, last] if stops else []


def _add_pieces(
    track: Track, recording: Recording, iterations: int, deadline: float, named_from: int = 0
) -> None:
    sketches, shadows = recording.sketches[:iterations], track.get("shadows")
    track["steps"] = PieceMaker(recording.scene, deadline).steps(
        sketches, recording.column, track["points"], shadows, named_from
    )


def _add_detail(track: Track, recording: Recording, at: Indices, deadline: float) -> None:
    scene, orbit = recording.scene, recording.orbit
    has_failed_step = orbit.status == Status.UNDEFINED and _dense(at) == len(at)
    _add_pieces(track, recording, _dense(at) - 1 + has_failed_step, deadline)
    track["camera"] = following_boxes(track)
    track["work"] = orbit.work[at].tolist()
    track["curves"] = {name: _rows(values) for name, values in curves(scene, orbit, at).items()}
    track["diagnosis"] = passages_of(diagnose(scene, orbit))


def _rows(values: NDArray[np.float64]) -> list[list[float | None]]:
    table = np.atleast_2d(values)[:_CURVED_SETS]
    rows: list[list[float | None]] = np.where(np.isfinite(table), table, np.array(None)).tolist()
    return rows


def _first_moves(found: Sequence[Recording]) -> list[Mark]:
    """The way from the start to x_0, for a method that begins somewhere else."""
    ways = (
        (recording.color, recording.orbit.start, recording.orbit.path[0])
        for recording in found[:DETAILED]
    )
    return [
        {"kind": "arrow", "role": "shadow", "color": color, "a": a.tolist(), "b": b.tolist()}
        for color, a, b in ways
        if (a != b).any()
    ]


def _breaches(scene: Scene) -> list[Mark]:
    breach = check_condition(scene).breach if isinstance(scene.algorithm, Pucs) else None
    if breach is None:
        return []
    at, label = [float(value) for value in breach.point], "breaks Condition 4.1"
    return [{"kind": "dot", "role": "breach", "color": "alarm", "a": at, "label": label}]


def _outcome(found: Sequence[Recording]) -> str:
    orbits = [recording.orbit for recording in found if recording.role == "orbit"]
    if len(orbits) == 1:
        return str(orbits[0])
    counts = sorted(orbit.iterations for orbit in orbits if orbit.status == Status.FEASIBLE)
    if cut := sum(orbit.status == Status.INTERRUPTED for orbit in orbits):
        return (
            f"Interrupted: {len(counts):,} of {len(orbits):,} orbits feasible, {cut:,} out of time"
        )
    if not counts:
        return f"None of the {len(orbits):,} orbits is feasible"
    span = f"{counts[0]:,}" if counts[0] == counts[-1] else f"{counts[0]:,} to {counts[-1]:,}"
    plural = "" if span == "1" else "s"
    return f"{len(counts):,} of {len(orbits):,} orbits feasible, after {span} iteration{plural}"
