"""Five people dragging at once: each one's orbits a second, and the longest wait for one.

    python -m benchmarks.dragging [--seconds 10]

Each drags a disk of benchmarks/studio.py's scene with the page's own calls, without a browser: a
move in each frame, answered with the whole orbit. A missed target exits with 1.
"""

import argparse
import json
import math
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from typing import Any

import numpy as np
from pydantic_core import from_json
from websockets.exceptions import InvalidStatus
from websockets.sync.client import ClientConnection, connect
from websockets.typing import Origin

from benchmarks.busy_server import ENDLESS
from benchmarks.client import Reply, Tab, wait_until_started
from benchmarks.report import Report
from benchmarks.studio import ITERATIONS
from benchmarks.studio import SCENE as DRAGGED
from tests.driver import Server

SCENE: dict[str, Any] = DRAGGED
PEOPLE = 5
FRAME_SECONDS = 1 / 60
LEAST_RATE, MOST_WAIT_SECONDS = 15, 0.25
MOVES_AHEAD = 12
"""As in web/state/solver.js."""


class Person:
    """Drags a disk round a circle on which the orbit takes all its iterations."""

    def __init__(self, port: int, over: threading.Event) -> None:
        self.port, self.over = port, over
        self.orbits = [time.monotonic()]

    def drag(self) -> None:
        host = f"127.0.0.1:{self.port}"
        try:
            socket = connect(
                f"ws://{host}/_feasviz/drag", origin=Origin(f"http://{host}"), proxy=None
            )
        except InvalidStatus:
            self.keep_calling()  # As a page does, and so that older commits can be measured.
            return
        with socket:
            self.keep_sending(socket)

    def keep_sending(self, socket: ClientConnection) -> None:
        sent, answered, frame = 0, 0, time.monotonic()
        while not self.over.is_set():
            if sent - answered < MOVES_AHEAD:
                socket.send(json.dumps({"scene": moved_scene(), "brief": True}))
                sent += 1
            frame += FRAME_SECONDS
            with suppress(TimeoutError):
                while True:
                    number, reply = socket.recv(frame - time.monotonic(), decode=True).split(" ", 1)
                    answered = int(number)
                    self.show(from_json(reply))

    def keep_calling(self) -> None:
        with closing(Tab(self.port)) as tab:
            while not self.over.is_set():
                asked = time.monotonic()
                self.ask(tab)
                self.over.wait(asked + FRAME_SECONDS - time.monotonic())

    def ask(self, tab: Tab) -> None:
        self.show(tab.solve(moved_scene(), brief=True))

    def show(self, reply: Reply) -> None:
        # One that was interrupted does not count.
        if reply["board"]["tracks"][0]["iterations"] == ITERATIONS:
            self.orbits.append(time.monotonic())


def moved_scene() -> dict[str, Any]:
    (first, *others), angle = SCENE["sets"], 3 * time.monotonic()
    center = [-2 + 0.8 * math.cos(angle), 0.8 * math.sin(angle)]
    return SCENE | {"sets": [first | {"center": center}, *others]}


class Heavy(Person):
    """Each answer takes all of its time budget, and so comes by an ordinary call."""

    def drag(self) -> None:
        self.keep_calling()

    def ask(self, tab: Tab) -> None:
        assert tab.solve(ENDLESS, brief=True)["board"]["tracks"][0]["status"] == "interrupted"
        self.orbits.append(time.monotonic())


class Restless(Heavy):
    """Lets go and takes hold again 0.3 s later, at which the page hangs up on the full answer."""

    def ask(self, tab: Tab) -> None:
        super().ask(tab)
        tab.solve(ENDLESS, brief=False, patience=0.3)


def waits(port: int, kinds: list[type[Person]], seconds: float) -> list[list[float]]:
    """For each, the seconds from one orbit to the next, and from the last to the end."""
    over = threading.Event()
    people = [kind(port, over) for kind in kinds]
    with ThreadPoolExecutor(len(people)) as threads:
        drags = [threads.submit(one.drag) for one in people]
        time.sleep(seconds)
        found = [list(np.diff([*one.orbits, time.monotonic()])) for one in people]
        over.set()
        for drag in drags:
            drag.result()
    return found


def main(seconds: float) -> int:
    report = Report()
    with Server() as server:
        wait_until_started(server.port, server.process.pid)
        waits(server.port, [Person] * PEOPLE, 1)
        for name, fifth in (
            ("Five alike", Person),
            ("One with a heavy scene", Heavy),
            ("One who also hangs up", Restless),
        ):
            found = waits(server.port, [Person] * (PEOPLE - 1) + [fifth], seconds)
            light, heavy = (found, []) if fifth is Person else (found[:-1], found[-1])
            rate = min((len(one) - 1) / sum(one) for one in light)
            longest = max(map(max, light))
            report.line(f"{name}: the slowest one's orbits a second", rate, "", least=LEAST_RATE)
            report.line(f"{name}: the longest wait", longest, "s", most=MOST_WAIT_SECONDS)
            if heavy:
                report.line(f"{name}: that one's own longest wait", max(heavy), "s")
    return report.missed


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=10)
    sys.exit(main(parser.parse_args().seconds))
