"""A large batch passes over the disks that hold it, and no bit of it shows that."""

import numpy as np
import pytest

from feasviz import load_scene
from feasviz.methods import Run
from feasviz.methods.skipping import MANY
from feasviz.sets import Disk


def disk(x, y, radius):
    return {"type": "disk", "center": [x, y], "radius": radius}


WIDE, OTHER_WIDE = disk(-1, -1, 4), disk(1, 1, 4)
SCENES = {
    "held throughout": [WIDE, OTHER_WIDE],
    "a corner sticks out": [WIDE, disk(0, 0, 1.3), OTHER_WIDE],
    "moved out between two": [WIDE, {"type": "line", "normal": [1, 0], "offset": 3.5}, WIDE],
    "a circle holds nothing": [WIDE, disk(0, 0, 4) | {"type": "circle"}],
}


def swept(sets, x, **options):
    scene = load_scene({"sets": sets, "algorithm": {"name": "cyclic", **options}})
    run = Run(scene.problem, x, seed=0)
    with np.errstate(all="ignore"):
        return scene.algorithm.step(x.copy(), run), run.evaluations


@pytest.fixture
def batch():
    x = np.random.default_rng(0).uniform(-1, 1, (2, MANY + 2))
    x[:, 0] = 0.1
    return x


@pytest.mark.parametrize("name", SCENES)
@pytest.mark.parametrize("odd", [0.5, -0.0, np.nan])
@pytest.mark.parametrize(
    "options", [{}, {"relaxation": 1.5}, {"order": "random"}, {"order": "farthest"}]
)
def test_a_large_batch_ends_as_its_halves_do(batch, name, odd, options):
    batch[0, 5] = odd
    whole, work = swept(SCENES[name], batch, **options)
    halves, works = zip(
        *(swept(SCENES[name], x, **options) for x in np.hsplit(batch, 2)), strict=True
    )
    np.testing.assert_array_equal(whole, expected := np.hstack(halves))
    assert np.array_equal(np.signbit(whole[whole == 0]), np.signbit(expected[whole == 0]))
    assert works == (work, work)


def test_only_a_disk_that_may_move_a_point_is_projected_onto(batch, monkeypatch):
    radii, nearest = [], Disk.nearest
    monkeypatch.setattr(Disk, "nearest", lambda one, x: radii.append(one.radius) or nearest(one, x))
    swept(SCENES["a corner sticks out"], batch)
    assert radii == [1.3]
