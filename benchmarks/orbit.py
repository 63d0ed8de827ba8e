"""What the solver adds to the projections of one orbit, each figure beside its target.

    python -m benchmarks.orbit [--repeats 40]

`feasviz.solve` is timed against a plain loop that calls each set's `nearest` on the points that the
orbit projects. The solver itself projects so few points with Python's floats, which is quicker, so
it is timed against a loop of those too. Times are the least CPU time of the repeats, taken in
turns. A missed target exits with 1.
"""

import math
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any
from unittest import mock

import click
import numpy as np

import feasviz
from benchmarks.report import Report
from feasviz import Scene
from feasviz.methods import Run
from feasviz.sets.columns import Points

Projection = tuple[Callable[[Points], Points], Points]


def disk(x: float, y: float, radius: float) -> dict[str, Any]:
    return {"type": "disk", "center": [x, y], "radius": radius}


def line(x: float, y: float) -> dict[str, Any]:
    return {"type": "line", "normal": [x, y], "offset": 0}


def scene_of(algorithm: object, *sets: dict[str, Any]) -> Scene:
    return feasviz.load_scene({"sets": sets, "algorithm": algorithm, "starts": [[3, 2.5]]})


HALFSPACE = {"type": "halfspace", "normal": [0.3, 1], "offset": 0.2}
DRAGGED = disk(-1, 0, 1.2), disk(1, 0.4, 1.4), HALFSPACE
TWELVE = [disk(math.cos(k * math.pi / 12), math.sin(k * math.pi / 12), 1) for k in range(1, 13)]
TANGENT = disk(-1, 0, 1), disk(1, 0, 1), disk(0, 0, 3)
WEDGE = line(0, 1), line(-0.1, 1)
SCENES = {
    "the drag benchmark's scene": scene_of({"name": "cyclic", "relaxation": 0.03}, *DRAGGED),
    "cyclic, tangent disks": scene_of("cyclic", *TANGENT),
    "cyclic, twelve disks": scene_of("cyclic", *TWELVE),
    "simultaneous, tangent disks": scene_of("simultaneous", *TANGENT),
    "dykstra, tangent disks": scene_of("dykstra", *TANGENT),
    "cyclic, two lines": scene_of("cyclic", *WEDGE),
    "douglas_rachford, two lines": scene_of("douglas_rachford", *WEDGE),
    "cyclic, disks that cross": scene_of("cyclic", disk(-1, 0, 1.1), disk(1, 0, 1.1)),
    "cyclic, disks apart": scene_of("cyclic", disk(-1, 0, 0.9), disk(1, 0, 0.9)),
}


def projections(scene: Scene) -> tuple[list[Projection], list[Projection]]:
    """Those that the orbit's own steps make, in order: the sets' own, and the solver's."""
    with mock.patch.object(Run, "nearest", autospec=True, side_effect=Run.nearest) as spy:
        (orbit,) = feasviz.solve(scene).orbits
    calls = [call.args for call in spy.call_args_list[: orbit.work[-1]]]
    own = [(scene.sets[index].nearest, x) for _, index, x in calls]
    return own, [(partial(run.nearest, index), x) for run, index, x in calls]


def project_all(todo: list[Projection]) -> None:
    for nearest, x in todo:
        nearest(x)


def cpu_seconds(work: Callable[[], object]) -> float:
    began = time.process_time()
    work()
    return time.process_time() - began


@click.command(help=__doc__)
@click.option("--repeats", default=40, type=click.IntRange(1))
def main(repeats: int) -> None:
    report = Report()
    for name, scene in SCENES.items():
        works: list[Callable[[], object]] = [
            partial(feasviz.solve, scene),
            *(partial(project_all, todo) for todo in projections(scene)),
        ]
        seconds = [list(map(cpu_seconds, works)) for _ in range(repeats)]
        solving, bare, quick = np.min(seconds, axis=0)
        iterations = feasviz.solve(scene).orbits[0].iterations
        report.line(f"{name}: {iterations} iterations", 1e3 * solving, "ms")
        report.line(f"{name}: against its projections", solving / bare, "×", most=2)
        report.line(f"{name}: against the solver's own", solving / quick, "×")
    sys.exit(report.missed)


if __name__ == "__main__":
    main()
