"""A moving hand gets the beginning of a slow run, and all of a quick or short one."""

import itertools
from types import SimpleNamespace

import pytest

from feasviz import load_scene
from feasviz.ui import hurry
from feasviz.ui.calls import answer

LINES = [{"type": "line", "normal": [slope, 1], "offset": 0} for slope in (0, 0.01)]


@pytest.fixture
def ask(monkeypatch):
    def ask(scene, pace, hurried=True):
        """From the hundredth on, the clock shows `pace` seconds for each iteration."""
        clock = itertools.chain([0], (k * pace for k in itertools.count(100)))
        monkeypatch.setattr(hurry, "time", SimpleNamespace(perf_counter=lambda: next(clock)))
        return answer("solve", {"scene": scene, "brief": True, "hurried": hurried})

    return ask


def zigzag(max_iter, starts=1):
    places = [[3 + index, 1] for index in range(starts)]
    return {"sets": LINES, "starts": places, "stop": {"max_iter": max_iter}}


@pytest.mark.parametrize("starts", [1, 12])
def test_a_slow_run_is_the_true_beginning_and_says_that_it_goes_on(ask, starts):
    whole = ask(zigzag(1000, starts), pace=1, hurried=False)
    begun = ask(zigzag(1000, starts), pace=1)
    assert begun["unfinished"] and "unfinished" not in whole
    assert begun["board"]["outcome"] == "Still solving…"
    for track, full in zip(begun["board"]["tracks"], whole["board"]["tracks"], strict=True):
        assert (track["outcome"], track["points"]) == ("Still solving…", full["points"][:101])


@pytest.mark.parametrize(("max_iter", "pace"), [(100, 1), (200, 1), (210, 1.4e-4), (1000, 1e-5)])
def test_a_run_that_is_short_or_soon_over_is_whole(ask, max_iter, pace):
    assert ask(zigzag(max_iter), pace) == ask(zigzag(max_iter), pace, hurried=False)


def test_an_orbit_that_ended_keeps_its_outcome(ask):
    scene = load_scene(zigzag(1000) | {"starts": [[0, 1], [3, 1]]}).to_dict()
    ended, going = ask(scene, pace=1)["board"]["tracks"]
    assert (ended["outcome"], going["outcome"]) == ("Feasible after 1 iteration", "Still solving…")
