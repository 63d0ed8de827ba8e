"""Everything that moves: orbits, shadows and constructions."""

from collections.abc import Sequence
from itertools import accumulate, chain, zip_longest

import numpy as np

from feasviz.drawing.storyboard import Storyboard, Track
from feasviz.exporting.stage.paint_marks import paint_mark
from feasviz.exporting.stage.pen import Pen
from feasviz.exporting.stage.timeline import Moment, end_of, moment_of
from feasviz.palette import STROKES
from feasviz.solver.orbit import Array

_FEW_TRACKS = 24
_HAIRLINE = 0.45
_DISCARDED_OPACITY = 0.16
_DOTS_AT_ONCE = 200
"""One path of many more dots is slow to fill."""


class _TrackPainter:
    """A track's points as arrays, made once for all the frames of a film."""

    def __init__(self, track: Track) -> None:
        self.track, self.points = track, np.array(track["points"])
        vias = [[], *track["via"]][: len(self.points)]
        legs = [[*(via or ()), point] for via, point in zip_longest(vias, track["points"])]
        self.line = np.array(list(chain.from_iterable(legs)))
        self.reach = [0, *accumulate(map(len, legs))]
        self.shadows = np.array(track.get("shadows", []))

    def paint_orbit(self, pen: Pen, now: Moment, opacity: float, ahead: bool, count: int) -> None:
        few = count <= _FEW_TRACKS
        # Thousands of orbits would otherwise hide the sets.
        faintness = 1 if few else min(max(100 / count, 0.02), 0.5)
        pixels, color, role = pen.viewport.pixels, self.track["color"], self.track["role"]
        past = pixels(np.vstack([self.line[: self.reach[now.frame + 1]], now.route]))
        ahead = ahead and few and now.reached < len(self.points)
        if not pen.shows("joins"):
            if ahead:
                pen.ink(color, 0.24 * opacity).dots(pixels(self.points[now.reached :]), 2.4)
            arrived = pixels(self.points[1 : now.reached])
            if pen.casing:
                pen.ink("paper", 0.85 * opacity).dots(arrived, 4.6)
            pen.ink(color, opacity * faintness).dots(arrived, 3.3 if few else 1.6)
            return
        if ahead:
            pen.ink(color, 0.24 * opacity).stroke([pixels(self.line)], role, 0.7)
        if pen.casing:
            pen.ink("paper", 0.85 * opacity).stroke([past], "orbit", 2.2)
        pen.ink(color, opacity * faintness).stroke([past], role, 1 if few else _HAIRLINE)
        if few:
            pen.dots(pixels(self.points[1 : now.reached]), 3.3)

    def paint_cycle(self, pen: Pen, now: Moment) -> None:
        if "cycle" in self.track and now.reached >= len(self.points):
            cycle, style = pen.viewport.pixels(self.track["cycle"]), STROKES["cycle"]
            pen.ink(self.track["color"])
            for at in cycle:
                pen.marker(at, style.marker, style.radius, style.width)
            pen.dots(cycle, 3.3)

    def paint_shadow(self, pen: Pen, now: Moment, opacity: float) -> None:
        arrived = pen.viewport.pixels(self.shadows[: now.reached])
        pen.ink(self.track["color"], 0.7 * opacity)
        if pen.shows("joins"):
            pen.stroke([arrived], "shadow")
        pen.dots(arrived, 1.8)
        pen.ink(self.track["color"], opacity).marker(arrived[-1], "square", 4)


class RunPainter:
    """Paints some of a storyboard's tracks, with the construction of the lead."""

    def __init__(
        self,
        board: Storyboard,
        tracks: Sequence[Track],
        lead: Track,
        starts: Sequence[Sequence[float]],
    ) -> None:
        self._painters = [_TrackPainter(track) for track in tracks]
        self._marks, self._lead, self._starts = board["marks"], lead, np.array(starts)
        self._has_own_orbits = len(board["tracks"]) < 2 * len(starts)

    def paint(self, pen: Pen, time: float, by_pieces: bool) -> None:
        few = len(self._painters) <= _FEW_TRACKS
        ahead = pen.shows("ahead") and (not by_pieces or time == 0)
        states = [
            (painter, moment_of(painter.track, time, by_pieces), _opacity(painter.track, time))
            for painter in self._painters
        ]
        for painter, now, opacity in states:
            if pen.shows("orbit"):
                painter.paint_orbit(pen, now, opacity, ahead, len(states))
                if few:
                    painter.paint_cycle(pen, now)
            if len(painter.shadows) and pen.shows("shadow"):
                painter.paint_shadow(pen, now, opacity)
        if pen.shows("construction"):
            if time <= end_of(self._lead):
                _paint_construction(pen, moment_of(self._lead, time, by_pieces), by_pieces)
            for mark in self._marks:
                paint_mark(pen, mark)
        for painter, now, opacity in states:
            at = pen.viewport.pixels(now.route[-1])
            pen.ink(painter.track["color"], opacity)
            if not few:
                pen.dots(at[None], 2.4)
                continue
            if pen.shows("orbit"):
                pen.marker(pen.viewport.pixels(painter.points[0]), "hollow", 4)
            pen.marker(at, "disc", 7 if painter.track is self._lead else 5.5)
        paint_starts(pen, self._starts, colored=self._has_own_orbits)


def paint_starts(pen: Pen, starts: Array, *, colored: bool) -> None:
    pixels = pen.viewport.pixels(starts)
    if len(pixels) > _FEW_TRACKS:
        for first in range(0, len(pixels), _DOTS_AT_ONCE):
            pen.ink("muted").dots(pixels[first : first + _DOTS_AT_ONCE], 2)
        return
    for index, start in enumerate(pixels):
        pen.ink(f"orbit:{index}" if colored else "ink")
        pen.marker(start, "diamond", 6.5)
        pen.dots(start[None], 2.4)


def _opacity(track: Track, time: float) -> float:
    fading = min(max(time - end_of(track), 0), 1) if track["status"] == "discarded" else 0
    return 1 - fading * (1 - _DISCARDED_OPACITY)


def _paint_construction(pen: Pen, now: Moment, by_pieces: bool) -> None:
    for index, piece in enumerate(now.pieces[: now.current + 1] if by_pieces else now.pieces):
        for mark in piece["marks"]:
            if by_pieces and index == now.current:
                paint_mark(pen, mark, 1, now.progress)
            # In a whole iteration the orbit itself shows the plain moves.
            elif by_pieces or mark["role"] != "move":
                paint_mark(pen, mark, 0.6 if by_pieces else 0.85)
