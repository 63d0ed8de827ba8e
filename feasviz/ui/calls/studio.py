"""Solving the scene on the canvas."""

import time
from contextlib import suppress
from typing import TypedDict

import numpy as np
from pydantic import Field

from feasviz import limits
from feasviz.analysis.condition import check_condition
from feasviz.declared import Declared
from feasviz.drawing.building import storyboard
from feasviz.drawing.figures import figures
from feasviz.drawing.proof import Verdict, drawn_verdict
from feasviz.drawing.recording import require_plane
from feasviz.drawing.storyboard import Figure, Storyboard, Track
from feasviz.limits import deadline_after
from feasviz.methods import BUILT_IN, Pucs
from feasviz.methods.base import KINDS
from feasviz.methods.problem import Problem
from feasviz.plugins.lookup import of_plugins
from feasviz.plugins.plugin import PluginError
from feasviz.scene.framing import View, fitted_view
from feasviz.scene.loading import scene_from_data
from feasviz.scene.model import Scene
from feasviz.solver.status import Status
from feasviz.ui.calls import SceneData, call
from feasviz.ui.hurry import Hurry, say_unfinished

SECONDS = 4.0
"""The time budget of one edit."""
_SECONDS_WHILE_DRAGGING = 0.5
_OVERTIME = 2.0
"""Work that has no partial result to show is given up this long after the budget."""
_THETA_CELLS = 200


class SceneRequest(Declared):
    scene: SceneData

    def load(self) -> Scene:
        scene = scene_from_data(self.scene, time_budget=SECONDS)
        require_plane(scene)
        return scene


class Solve(SceneRequest):
    brief: bool = False
    hurried: bool = False
    pieces_until: int = Field(0, ge=0)
    outlines: bool = True
    levels_of: int | None = None


class Condition(TypedDict):
    theta: list[list[int | None]] | None
    holds: bool
    notes: list[str]


class Solved(TypedDict, total=False):
    """A storyboard, or a refusal with the figures alone. A brief reply has little else.

    A hurried one is `unfinished` if it shows only the beginning of a slow run.
    """

    board: Storyboard
    unfinished: bool
    refusal: str
    figures: list[Figure]
    frame: View
    refusals: dict[str, str]
    cautions: list[str]
    condition: Condition | None
    feasibility: Verdict


@call(SceneRequest)
def check_scene(request: SceneRequest) -> dict[str, None]:
    """Lets a form refuse a value before it enters the scene."""
    request.load()
    return {}


@call(Solve, in_worker=True)
def solve(request: Solve) -> Solved:
    deadline = deadline_after(SECONDS)
    scene = request.load()
    seconds = _SECONDS_WHILE_DRAGGING if request.brief else max(deadline - time.monotonic(), 1)
    try:
        with limits.until(deadline_after(seconds + _OVERTIME)):
            reply = _solved(request, scene, seconds)
            if not request.brief:
                with suppress(limits.OutOfTime):
                    drawn = reply["board"]["figures"] if "board" in reply else reply["figures"]
                    reply["feasibility"] = drawn_verdict(scene, drawn)
            return reply
    except (limits.OutOfTime, PluginError) as error:
        return {"refusal": str(error), "figures": figures(scene, None, None, 0)}


def _solved(request: Solve, scene: Scene, seconds: float) -> Solved:
    method, problem = scene.algorithm, scene.problem
    reply: Solved = {} if request.brief else {"refusals": _refusals(scene)}
    if refusal := method.refusal(problem):
        drawn = figures(scene, None, request.levels_of, deadline_after(seconds))
        return reply | {"refusal": refusal, "figures": drawn, "frame": frame_of(scene, [])}
    hurry = Hurry(scene.stop.max_iter) if request.hurried else None
    reply["board"] = board = storyboard(
        scene,
        time_budget=seconds,
        brief=request.brief,
        pieces_until=request.pieces_until,
        outlines=request.outlines,
        levels_of=request.levels_of,
        progress=hurry,
    )
    if hurry and hurry.has_cut:
        reply["unfinished"] = True
        say_unfinished(board)
    if not request.brief:
        reply["frame"] = frame_of(scene, board["tracks"])
        reply["cautions"] = scene.cautions
        reply["condition"] = _condition(scene) if isinstance(method, Pucs) else None
    return reply


def frame_of(scene: Scene, tracks: list[Track]) -> View:
    """The view that shows everything but orbits that ran away."""
    orbits = [track["points"] for track in tracks if track["status"] != Status.DIVERGED]
    return fitted_view(np.vstack([scene.problem.anchors.T, scene.starts, *orbits]).T)


def _refusals(scene: Scene) -> dict[str, str]:
    """Why each method that cannot run on these sets cannot."""
    problem, reasons = Problem(scene.problem.constraints), {}
    for name, kind in (BUILT_IN | of_plugins(KINDS)).items():
        if reason := kind(name=name).refusal(problem):
            reasons[name] = reason
    return reasons


def _condition(scene: Scene) -> Condition:
    found = check_condition(scene)
    fits = sum(map(len, found.theta)) <= _THETA_CELLS
    return {
        "theta": found.theta if fits else None,
        "holds": found.breach is None and not found.overlaps,
        "notes": found.notes[:6],
    }
