"""The view of a scene that came without one."""

import base64
import json

import numpy as np
import pytest

import feasviz
from feasviz.analysis.framing import framed
from feasviz.exporting.saving import job_for
from feasviz.ui.calls import answer


def line(normal, offset):
    return {"type": "hyperplane", "normal": normal, "offset": offset}


FAR_CROSSING = {"sets": [line([0, 1], 0), line([-1, 4], -30)], "stop": {"max_iter": 1000}}
FAR_FROM_ORIGIN = {"sets": [line([0, 1], 0), line([1, 1], 500)], "starts": [[502, 3]]}
HUGE_DISK = {
    "sets": [{"type": "disk", "center": [0, -1000], "radius": 1000}, line([1, 1], 0)],
    "starts": [[1, 3]],
}
REFLECTING = {**FAR_FROM_ORIGIN, "algorithm": {"name": "cyclic", "relaxation": 1.9}}


def shares(points, view):
    left, right, bottom, top = view
    return (np.asarray(points) - (left, bottom)) / (right - left, top - bottom)


@pytest.mark.parametrize("data", [FAR_CROSSING, FAR_FROM_ORIGIN, HUGE_DISK, REFLECTING])
def test_the_orbit_is_in_sight_and_fills_the_view(data):
    scene = feasviz.load_scene(data)
    shown = framed(scene)
    assert shown.replace(view=scene.view) == scene
    seen = shares(feasviz.solve(scene).orbits[0].path, shown.view)
    assert 0.05 < seen.min() <= seen.max() < 0.95
    assert np.ptp(seen, axis=0).max() > 0.5


def test_an_orbit_that_flies_off_leaves_the_sets_large():
    disks = [{"type": "disk", "center": [x, 0], "radius": 1} for x in (-2, 2)]
    for method in ("douglas_rachford", {"name": "cyclic", "relaxation": 3}):
        view = framed(feasviz.load_scene({"sets": disks, "algorithm": method})).view
        seen = shares([(-3, -1), (3, 1)], view)
        assert 0 < seen.min() <= seen.max() < 1
        assert np.ptp(seen[:, 0]) > 0.25


def test_a_given_view_stays_even_if_it_is_the_plain_default():
    saved = feasviz.load_scene(feasviz.load_scene(FAR_CROSSING).to_dict())
    assert framed(saved.replace(seed=1)).view == saved.view


def test_the_app_and_figures_are_framed_but_a_map_keeps_its_starts():
    scene = feasviz.load_scene(FAR_CROSSING).replace(seed=1)
    content = base64.b64encode(json.dumps(FAR_CROSSING).encode()).decode()
    opened = answer("open_file", {"content": content})["scene"]
    assert tuple(opened["view"]) == job_for(scene, "pdf", {}).scene.view != scene.view
    assert job_for(scene, "pdf", {"show": "map"}).scene.view == scene.view


def test_a_union_of_thousands_is_framed_without_measuring_whole_orbits(monkeypatch):
    parts = [{"type": "point", "at": [k, k % 7]} for k in range(1000)]
    sets = [{"type": "union", "parts": parts}, line([0, 1], -5)]
    scene = feasviz.load_scene({"sets": sets, "starts": [[3, 9]], "stop": {"rule": "never"}})
    asked, nearest = [], feasviz.sets.Point.nearest
    monkeypatch.setattr(
        feasviz.sets.Point, "nearest", lambda self, x: asked.append(x.shape[1]) or nearest(self, x)
    )
    monkeypatch.setattr("feasviz.analysis.framing._SECONDS", 1e6)
    assert framed(scene).view != scene.view
    assert sum(asked) < 20 * len(parts)


def test_a_scene_that_is_too_slow_to_frame_keeps_its_default_view(monkeypatch):
    monkeypatch.setattr("feasviz.analysis.framing._SECONDS", 0)
    scene = feasviz.load_scene(FAR_CROSSING)
    assert framed(scene) is scene
