"""A few points are projected with Python's floats, to the very bits that NumPy gives."""

import numpy as np
import pytest

from feasviz import sets
from feasviz.sets.few_points import quick_nearest, quick_nearest_inner
from feasviz.sets.stacks import stack
from feasviz.sets.union import nearest_inner

KINDS = ["disk", "circle", "ellipse", "ellipse_curve", "halfspace", "line", "slab", "box", "union"]


def numbers(chance, count):
    """Round ones, which make ties, or any, of very different sizes."""
    if chance.random() < 0.4:
        return chance.integers(-3, 4, count).astype(float)
    return chance.normal(size=count) * 10.0 ** chance.choice([0, 0, 0, -9, -2, 3, 8])


def random_set(kind, chance):
    at, (a, b) = numbers(chance, 2).tolist(), np.abs(numbers(chance, 2)).tolist()
    normal = [chance.choice([1.0, chance.normal()]), chance.choice([0.0, chance.normal()])]
    turned = {"center": at, "radii": [a or 1, b or 1], "angle": chance.choice([0, 90, 33.3])}
    makers = {
        "disk": lambda: sets.Disk(center=at, radius=a),
        "circle": lambda: sets.Circle(center=at, radius=a),
        "ellipse": lambda: sets.Ellipse(**turned),
        "ellipse_curve": lambda: sets.EllipseCurve(**turned),
        "halfspace": lambda: sets.Halfspace(normal=normal, offset=at[0]),
        "line": lambda: sets.Line(normal=normal, offset=at[0]),
        "slab": lambda: sets.Slab(normal=normal, lower=at[0], upper=at[0] + a),
        "box": lambda: sets.Box(lower=at, upper=[at[0] + a, at[1] + b]),
        "union": lambda: sets.Union(
            parts=[
                random_set(one, chance) for one in chance.choice(KINDS, 3, p=[0.12] * 8 + [0.04])
            ]
        ),
    }
    return makers[kind]()


def points_for(member, chance):
    anywhere = np.column_stack([numbers(chance, 2) for _ in range(24)])
    feet = member.nearest(anywhere[:, :8])
    along_a_normal = feet + 1e9 * (anywhere[:, :8] - feet)
    wild = [[np.nan, np.inf, 1e99, 1e200, 1e-300, 0], [1, 1, -1e98, 1e200, 1e-310, np.nan]]
    middle = member.anchors.mean(axis=1, keepdims=True)
    return np.hstack([anywhere, feet, along_a_normal, middle, wild])


@pytest.mark.parametrize("size", [1, 3])
@pytest.mark.parametrize("kind", KINDS)
@np.errstate(all="ignore")
def test_each_point_gets_the_foot_that_it_gets_in_a_large_batch(kind, size):
    chance = np.random.default_rng(size)
    for _ in range(150):
        member = random_set(kind, chance)
        x = points_for(member, chance)
        few = [x[:, first : first + size] for first in range(0, x.shape[1], size)]
        feet, hits = nearest_inner(member, x)
        assert quick_nearest(member) != member.nearest
        np.testing.assert_array_equal(np.hstack([*map(quick_nearest(member), few)]), feet)
        found = [*map(quick_nearest_inner(member), few)]
        np.testing.assert_array_equal(np.hstack([foot for foot, _ in found]), feet)
        np.testing.assert_array_equal(np.hstack([hit for _, hit in found]), hits)


def test_a_set_that_may_project_otherwise_is_asked_itself():
    class Shy(sets.Disk):
        def nearest(self, x):
            return super().nearest(x) / 2

    disks = [sets.Disk(center=[0, 0], radius=radius) for radius in (1, 2)]
    shy, x = Shy(center=[0, 0], radius=1), np.array([[4.0, 4], [0, 0]])
    assert quick_nearest(shy)(x)[0].tolist() == [0.5, 0.5]
    assert quick_nearest(sets.Union(parts=[shy]))(x)[0].tolist() == [0.5, 0.5]
    stacked = stack(disks, np.arange(2), ["radius", "_least_length"])
    assert quick_nearest(stacked)(x)[0].tolist() == [1, 2]
    ball = sets.Disk(center=[0, 0, 0], radius=1)
    assert quick_nearest(ball)(np.array([[0.0], [0], [2]])).ravel().tolist() == [0, 0, 1]
