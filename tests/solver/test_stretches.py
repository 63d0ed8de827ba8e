"""The loop takes several steps before it judges them, and nothing shows that it does."""

import math

import numpy as np
import pytest

import feasviz
from feasviz import load_scene, methods, sets, solve
from feasviz.resources import ASSETS
from feasviz.solver import loop, stepping
from feasviz.solver.orbit import trace
from tests.methods.scenes import NAMES, disk, line, scene_of, union

STARTS = [[3, 2.5], [-2, 0.1], [0.3, -4], [0, 0], [40, 7]]
APART = [disk(-1.5, 0), disk(1.5, 0)]
CROSSING = [disk(-0.9, 0), disk(0.9, 0)]
UNIONS = [union(disk(0, 0), disk(3, 3)), union(disk(1.9, 0), disk(-4, 1))]
RING_AND_POINT = [sets.Circle(center=(0, 0), radius=1), sets.Point(at=(0.3, 0.1))]
HALF_DEFINED = [sets.Formula(expression="sqrt(x) + y <= 1"), disk(-3, 0)]


def cyclic(relaxation, **options):
    return {"name": "cyclic", "relaxation": relaxation, **options}


ENDINGS = {
    "feasible": (CROSSING, cyclic([0.5, 1.5], order="random")),
    "stalled": (APART, "cyclic"),
    "periodic by reflections": ([line(0), line(36)], cyclic(2)),
    "periodic by attraction": (RING_AND_POINT, cyclic(1.8)),
    "feasible with memory": ([*CROSSING, line(80)], "dykstra"),
    "diverged slowly": ([line(0), line(50)], cyclic(3)),
    "diverged at once": ([line(10 * k) for k in range(12)], cyclic(1e11)),
    "undefined": (HALF_DEFINED, {"name": "cyclic_subgradient", "relaxation": 0.1}),
    "discarded": (UNIONS, "pucs"),
    "max_iter": ([line(0), line(5)], "cyclic"),
}


@pytest.fixture
def stretches(monkeypatch):
    """Makes the stretches as long as they get, or one step each, however slow the machine is."""

    def allow(long):
        for name in ("_STRETCH_SECONDS", "_TESTING_SECONDS"):
            monkeypatch.setattr(stepping, name, math.inf if long else -math.inf)

    allow(True)
    return allow


def job(scene):
    return scene.problem, scene.algorithm, np.array(scene.starts), scene.stop, scene.seed


def route(sketches, index, iterations):
    for orbits, pieces in sketches[:iterations]:
        at = orbits.tolist().index(index)
        shown = [piece for piece in pieces if piece.only is None or piece.only[at]]
        yield [None if piece.to is None else piece.to[:, at].tobytes() for piece in shown]


def outcome(scene, **options):
    told = []
    orbits, sketches = trace(*job(scene), pieces=200, progress=told.append, **options)
    routes = [list(route(sketches, index, orbit.iterations)) for index, orbit in enumerate(orbits)]
    ends = [(o.status, o.period, o.path.tobytes(), o.work.tolist()) for o in orbits]
    return ends, routes, len(sketches), told


@pytest.mark.parametrize("rule", ["residual", "settled", "never"])
@pytest.mark.parametrize("ending", ENDINGS)
def test_every_ending_is_met_at_the_same_step(ending, rule, stretches):
    members, method = ENDINGS[ending]
    stop = {"max_iter": 20 if rule == "never" else 150, "rule": rule}
    scene = load_scene({"sets": members, "algorithm": method, "starts": STARTS, "stop": stop})
    ahead = outcome(scene, constructions=False)
    stretches(long=False)
    assert ahead == outcome(scene)
    assert rule == "never" or ending.split()[0] in [status for status, *_ in ahead[0]]


@pytest.mark.parametrize("most", [2, 50])
@pytest.mark.parametrize("name", ["dykstra", "aamr", "raar"])
def test_a_cycle_that_still_tightens_is_followed_across_stretches(
    name, most, stretches, monkeypatch
):
    monkeypatch.setattr(stepping.Stepper, "_most_steps", lambda *_: most)
    scene = load_scene(ASSETS / "gallery" / "ellipse-and-line.json").replace(algorithm=name)
    alone = [scene.replace(starts=[start]) for start in scene.starts]
    ahead = [outcome(one) for one in alone]
    stretches(long=False)
    assert ahead == [outcome(one) for one in alone]
    assert "periodic" in [ends[0][0] for ends, *_ in ahead]


@pytest.mark.parametrize("name", NAMES)
def test_every_method_takes_the_same_route_with_or_without_its_constructions(name, stretches):
    scene = scene_of(CROSSING, STARTS[0], name, max_iter=25).replace(starts=STARTS[:3])
    ahead = outcome(scene, constructions=False)
    stretches(long=False)
    assert ahead == outcome(scene)


def test_the_length_of_a_path_is_summed_in_the_same_order(stretches):
    problem, method, starts, stop, seed = job(scene_of(APART, STARTS[0]).replace(starts=STARTS))
    ahead = loop.iterate(problem, method, starts.T, stop, seed).lengths
    stretches(long=False)
    assert ahead.tobytes() == loop.iterate(problem, method, starts.T, stop, seed).lengths.tobytes()


def test_only_built_in_code_is_run_past_the_end(stretches, monkeypatch):
    class Variant(methods.Cyclic):
        pass

    class OwnDisk(sets.Disk):
        pass

    taken, step = [], methods.Cyclic.step

    def counted(self, x, run):
        taken.append(run.k)
        return step(self, x, run)

    def steps_in_vain(members, method):
        taken.clear()
        (orbit,) = solve(scene_of(members, STARTS[0], method)).orbits
        return len(taken) - orbit.iterations

    monkeypatch.setattr(methods.Cyclic, "step", counted)
    own = OwnDisk(center=(0.9, 0), radius=1)
    assert steps_in_vain(CROSSING, "cyclic") > 0
    assert steps_in_vain(CROSSING, Variant()) == 0
    assert steps_in_vain([CROSSING[0], own], "cyclic") == 0
    assert steps_in_vain([CROSSING[0], union(own, disk(9, 9))], "cyclic") == 0


def test_progress_can_interrupt_in_the_middle_of_a_stretch(stretches):
    scene = scene_of(CROSSING, STARTS[0]).replace(starts=STARTS)
    whole = solve(scene).orbits
    for last in range(1, 20):

        def progress(k, last=last):
            if k == last:
                raise feasviz.limits.OutOfTime

        for orbit, expected in zip(solve(scene, progress=progress).orbits, whole, strict=True):
            assert orbit.status == ("feasible" if expected.iterations < last else "interrupted")
            assert np.array_equal(orbit.path, expected.path[: last + 1])


def test_a_slow_progress_function_does_not_overrun_the_time_budget(stretches, monkeypatch):
    scene, told = scene_of([line(0), line(5)], STARTS[0]), []
    monkeypatch.setattr("time.monotonic", lambda: len(told))
    (orbit,) = solve(scene, time_budget=31, progress=told.append).orbits
    assert (orbit.status, orbit.iterations) == ("interrupted", 30)


@pytest.mark.parametrize("center", [(0.0, -0.0), (0.25, -0.25)])
def test_a_disk_gives_a_point_the_same_bits_whatever_else_the_batch_holds(center):
    target = sets.Disk(center=center, radius=1)
    inner = [[0.0, -0.0], [-0.0, 0.0], [0.1, 0.3]]
    beyond = [[], [[0.7, 0.7], [-0.9, 0.9]], [[1.5, 0]], [[1e9, 1]], [[math.nan, 0]]]
    for others in beyond:
        points = [*inner, *others]
        alone = np.array([target.project(point) for point in points])
        for copies in (1, 4_000):
            together = target.project(points * copies)[: len(points)]
            assert together.tobytes() == alone.tobytes()
