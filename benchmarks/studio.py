"""How immediate the app feels in Chromium, each figure beside its target.

    python -m benchmarks.studio [--drag [SCENE ...]]

The server, the browser and the pointer share this machine. A missed target exits with 1.
"""

import argparse
import itertools
import math
import sys
import time
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from playwright.sync_api import Page, sync_playwright

import feasviz
from benchmarks.report import Report
from feasviz.scene.gallery import gallery_names
from tests.browser.exploring import Sensitivity
from tests.browser.studio import Studio
from tests.driver import LAPTOP, Server, launch_chromium

SECONDS, ITERATIONS, FLICKS, STEPS = 6, 200, 25, 10
FINALISTS = 3
"""Each gallery scene is dragged once round, and this many of the slowest for longer."""
# So little relaxation that the orbit uses all its iterations wherever the disk is dragged.
SCENE = {
    "sets": [
        {"type": "disk", "center": [-1, 0], "radius": 1.2},
        {"type": "disk", "center": [1, 0.4], "radius": 1.4},
        {"type": "halfspace", "normal": [0.3, 1], "offset": 0.2},
    ],
    "starts": [[3, 2.5]],
    "algorithm": {"name": "cyclic", "relaxation": 0.03},
    "stop": {"max_iter": ITERATIONS},
    "view": [-4, 4, -3, 3],
}
RECORDER = Path(__file__).with_name("recorder.js").read_text("utf-8").replace("export ", "")


# Of the points on a grid at which the pointer would drag the first set, the most central.
GRIP = """(({editor, stage: {viewport}}) => {
    const spots = [], {width, height, scale} = viewport;
    for (let x = -240; x <= 240; x += 12) for (let y = -204; y <= 204; y += 12) spots.push([x, y]);
    spots.sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
    return spots.map(([x, y]) => viewport.toWorld([width / 2 + x, height / 2 + y])).find(point => {
        editor.hover({point, pixel: viewport.toScreen(point), reach: 10 / scale});
        return /^sets.0(.parts.0)?$/.test(editor.hovered);
    });
})(live)"""

Frames = list[dict[str, Any]]
Pixel = tuple[float, float]
Mover = Callable[[Pixel, Pixel], None]
Pointer = Callable[[Studio], Mover]


def glide(studio: Studio) -> Mover:
    """Playwright's own pointer. Around each move it waits for the page five times."""
    return lambda _, to: studio.page.mouse.move(*to, steps=STEPS)


def glide_steadily(studio: Studio) -> Mover:
    """A pointer that waits only for the next frame, and so is more like a hand."""
    session = studio.page.context.new_cdp_session(studio.page)

    def move(start: Pixel, to: Pixel) -> None:
        for x, y in np.linspace(start, to, STEPS + 1)[1:].tolist():
            event = {"type": "mouseMoved", "x": x, "y": y, "button": "left", "buttons": 1}
            session.send("Input.dispatchMouseEvent", event)

    return move


def glide_drifting(studio: Studio) -> Mover:
    """Each round lies beside the last, or the server would remember a dragged formula."""
    moves = itertools.count(1)
    return lambda _, to: studio.page.mouse.move(to[0] + next(moves) / 2, to[1], steps=STEPS)


def frames_during(
    studio: Studio, path: list[Pixel], seconds: float = SECONDS, pointer: Pointer = glide
) -> Frames:
    """What is painted in that time, while the pointer goes round the path, if there is one."""
    studio.ask(f"window.recorded = ({RECORDER})(live)")
    move, end = pointer(studio), time.monotonic() + seconds
    while time.monotonic() < end:
        for start, to in zip(path, path[1:] + path[:1], strict=True):
            move(start, to)
        time.sleep(0 if path else 0.1)
    frames: Frames = studio.ask("recorded")
    return frames


def per_second(frames: Frames) -> float:
    return 1e3 * (len(frames) - 1) / float(frames[-1]["time"] - frames[0]["time"])


def dragged_round(
    studio: Studio, grip: tuple[float, float], seconds: float, pointer: Pointer = glide
) -> tuple[Frames, Frames]:
    """The frames of a drag in a circle, and those of them that show a new orbit."""
    x, y = studio.pixel(grip)
    angles = np.linspace(0, math.tau, 6, endpoint=False).tolist()
    studio.page.mouse.move(x, y)
    studio.page.mouse.down()
    path = [(x - 80 + 80 * math.cos(a), y + 80 * math.sin(a)) for a in angles]
    frames = frames_during(studio, path, seconds, pointer)
    studio.page.mouse.up()
    return frames, [frame for frame in frames if frame["delay"] is not None]


def dragging(report: Report, studio: Studio, pointer: Pointer, hand: str = "") -> None:
    frames, updates = dragged_round(studio, (-1, 0), SECONDS, pointer)
    updates = [frame for frame in updates if not frame["unfinished"]]
    assert {frame["iterations"] for frame in updates} == {ITERATIONS}
    median, late = np.percentile([frame["delay"] for frame in updates], [50, 95])
    close = np.mean([frame["behind"] < 2 for frame in frames])
    moves = list({frame["movedAt"]: frame for frame in frames}.values())
    report.line(f"Dragging a disk{hand}: frames a second", per_second(frames), "", least=50)
    report.line(f"  frames with the disk under the pointer{hand}", 100 * close, "%", least=99)
    report.line(f"  moves a second{hand}", per_second(moves), "")
    report.line(f"  new orbits a second{hand}", per_second(updates), "", least=45)
    report.line(f"  from pointer to orbit{hand}, median", median, "ms", most=35)
    report.line(f"  from pointer to orbit{hand}, 95th percentile", late, "ms")


def gallery_delay(studio: Studio, name: str, seconds: float, pointer: Pointer) -> float:
    """The median from pointer to orbit while the scene's first set is dragged."""
    grip = studio.load(name).ask(GRIP)
    _, updates = dragged_round(studio, grip, seconds, pointer)
    delay = float(np.median([frame["delay"] for frame in updates] or [math.inf]))
    cut = [frame["iterations"] for frame in updates if frame["unfinished"]]
    shown = f", {len(cut)} of them unfinished after about {np.median(cut):.0f}" if cut else ""
    print(f"    {name}: {delay:.0f} ms in {len(updates)} orbits{shown}", flush=True)
    return delay


def dragging_the_gallery(report: Report, studio: Studio, names: list[str]) -> None:
    if len(names) > FINALISTS:
        names = sorted(names, key=lambda name: -gallery_delay(studio, name, 0.5, glide))[:FINALISTS]
    slowest = max(gallery_delay(studio, name, SECONDS / 2, glide_drifting) for name in names)
    report.line("The slowest gallery scene: pointer to orbit, median", slowest, "ms", most=60)


def flicking(report: Report, studio: Studio) -> None:
    """The pointer lets go while an answer is still on its way."""
    kept = 0
    for target in np.random.default_rng(0).uniform((-3, -2), (-1, 0), (FLICKS, 2)):
        center = studio.drag(studio.sets[0]["center"], target).sets[0]["center"]
        (orbit,) = feasviz.solve(feasviz.load_scene(studio.scene)).orbits
        is_shown = studio.board["tracks"][0]["points"] == orbit.path.tolist()
        kept += is_shown and math.dist(center, target) < 0.03
    report.line(f"  last positions kept, of {FLICKS} flicks", kept, "", least=FLICKS)


def first_map(report: Report, page: Page, url: str) -> None:
    """From zooming out on the Sensitivity page to the first picture of the new window."""
    explorer = Sensitivity.open(page, url, "twelve-disks")
    timed_zoom = """new Promise(done => {
        const [{maps}, began] = [live.view, performance.now()], old = maps.picture;
        live.stage.on('painted', () => maps.picture !== old && done(performance.now() - began));
        live.stage.zoom(0.9) })"""
    times = [explorer.settle().ask(timed_zoom) for _ in range(5)]
    report.line("A map's first picture, median of 5 zooms", np.median(times), "ms", most=500)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    only = 'only the drag of a disk or, if some are named, of these gallery scenes ("all" for each)'
    parser.add_argument("--drag", nargs="*", metavar="SCENE", help=only)
    named = parser.parse_args().drag
    report, loaded = Report(), feasviz.load_scene(SCENE)
    alone = min(timeit.repeat(lambda: feasviz.solve(loaded), number=5, repeat=5)) / 5
    report.line("This machine's speed: the solver alone, 200 iterations", 1e3 * alone, "ms")
    with Server() as server, sync_playwright() as playwright:
        page = launch_chromium(playwright).new_page(viewport=LAPTOP)
        studio = Studio.open(page, server.url, SCENE).until("live.chart.drawn")
        if not named:
            dragging(report, studio, glide)
            dragging(report, studio.settle(), glide_steadily, ", steady hand")
        if names := gallery_names() if named in (None, ["all"]) else named:
            dragging_the_gallery(report, studio, names)
        if named is not None:
            return report.missed
        flicking(report, Studio.open(page, server.url, SCENE))
        for name, scene, settings in (
            (f"{ITERATIONS} iterations", SCENE, {}),
            ("following camera", "three-sets", {"follow": True}),
            ("twelve disks, piece by piece", "twelve-disks", {"pieces": True}),
        ):
            studio = Studio.open(page, server.url, scene, settings).until("live.chart.drawn")
            rate = per_second(frames_during(studio, []))
            report.line(f"Playback, frames a second: {name}", rate, "", least=50)
        first_map(report, page, server.url)
    return report.missed


if __name__ == "__main__":
    sys.exit(main())
