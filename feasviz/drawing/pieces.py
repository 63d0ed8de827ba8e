"""One orbit's part of a batch's sketches, as pieces of a storyboard."""

import math
import time
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, islice
from typing import Any

import numpy as np

from feasviz.drawing.figures import set_color, shrunken
from feasviz.drawing.naming import StepNamer, subscripts
from feasviz.drawing.right_angles import right_angles
from feasviz.drawing.storyboard import XY, Mark, Piece, StraightMark
from feasviz.methods import BUILT_IN, DifferenceMap, sketch
from feasviz.methods.problem import listed
from feasviz.methods.run import INSIDE
from feasviz.palette import STROKES
from feasviz.scene.model import Scene
from feasviz.sets import Voronoi
from feasviz.sets.columns import ROUNDING, column
from feasviz.solver.orbit import Sketch

_SHRUNKEN_POINTS = 30_000
"""Traced outlines of shrunken sets are bulky, so they stop after about this many points."""
_RIGHT_ANGLES = 600
"""Each takes a few more projections, so only this many projections of an orbit are looked at."""

Made = list[tuple[sketch.Piece, Piece]]


def _own(sketches: Sequence[Sketch], orbit: int) -> Iterator[tuple[int, list[sketch.Piece]]]:
    """Per iteration: the orbit's column, and the pieces that apply to it."""
    batch, at = None, 0
    for orbits, pieces in sketches:
        if orbits is not batch:
            batch, at = orbits, int(orbits.searchsorted(orbit))
            if at == len(orbits) or orbits[at] != orbit:
                return
        yield at, [piece for piece in pieces if piece.only is None or piece.only[at]]


def _usable(point: XY) -> bool:
    return abs(point[0]) + abs(point[1]) < 1e100


def waypoints(sketches: Sequence[Sketch], orbit: int, points: list[XY]) -> list[list[XY]]:
    """Per iteration: the distinct points that the moving point passes between the iterates."""
    routes = []
    for (at, pieces), first, last in zip(_own(sketches, orbit), points, points[1:], strict=False):
        route = [first]
        for piece in pieces:
            to = piece.to
            if to is not None and (point := [to.item(0, at), to.item(1, at)]) != route[-1]:
                route.append(point)
        routes.append([p for p in route[1 : -1 if route[-1] == last else None] if _usable(p)])
    return routes


class PieceMaker:
    """Turns sketches into captions and marks, adding what belongs to the sets, not the method."""

    def __init__(self, scene: Scene, deadline: float) -> None:
        self._scene, self._deadline = scene, deadline
        self._sets, self._labels = scene.problem.constraints, scene.problem.labels
        self._subscripts = subscripts(self._labels)
        self._colors = [set_color(scene, index) for index in range(len(self._sets))]
        self._cells = {
            index: member
            for index, member in enumerate(self._sets)
            if isinstance(member, Voronoi) and member.others
        }
        self._points_left = _SHRUNKEN_POINTS

    def steps(
        self,
        sketches: Sequence[Sketch],
        orbit: int,
        points: list[XY],
        shadows: list[XY] | None,
        named_from: int = 0,
    ) -> list[list[Piece]]:
        """The steps before `named_from` get no names and no right angles."""
        steps = []
        for k, (at, sketched) in enumerate(_own(sketches, orbit)):
            if time.monotonic() > self._deadline:
                break
            made = [(one, piece) for one in sketched if (piece := self._piece(one, at))]
            if k >= named_from:
                self._name(made, at, k, points)
            pieces = self._merged(made, at)
            if k + 1 < len(points):
                pieces += _closing(pieces, points[k], points[k + 1])
                if shadows:
                    pieces.append(self._shadow(points[k + 1], shadows[k + 1], k >= named_from))
            steps.append(pieces)
        self._mark_right_angles(steps[named_from:], points[named_from:])
        return steps

    def _shadow(self, x: XY, shadow: XY, named: bool) -> Piece:
        """A user's method may answer with any point."""
        cast: Mark = {"kind": "arrow", "role": "shadow", "color": "ink", "a": x, "b": shadow}
        caption = "The answer is the iterate's shadow"
        is_built_in = type(self._scene.algorithm) in BUILT_IN.values()
        if isinstance(method := self._scene.algorithm, DifferenceMap) and method.beta != 1:
            caption = "The answer is the shadow: the new point's f₂, projected onto the first set"
        elif is_built_in or self._sets[0].project(x).tolist() == shadow:
            cast = {"kind": "arrow", "role": "projection", "color": "set:0", "a": x, "b": shadow}
            caption = "The answer is the shadow: the projection onto the first set"
        piece: Piece = {"caption": caption, "marks": [cast], "to": None}
        if named:
            piece["names"] = [{"text": "shadow", "at": shadow, "role": "point"}]
        return piece

    def _name(self, made: Made, at: int, k: int, points: list[XY]) -> None:
        namer = StepNamer(k, points[k], self._subscripts)
        for one, piece in made:
            namer.begin(piece)
            if piece["marks"]:
                _name_lines(namer, one, piece, at)
                _name_points(namer, one, at)
            elif one.marks and isinstance(arrow := one.marks[0], sketch.Arrow):
                for end in filter(None, (arrow.head[:, at].tolist(), piece["to"])):
                    namer.same(end, arrow.tail[:, at].tolist())
        namer.finish(points[k + 1] if k + 1 < len(points) else None)

    def _mark_right_angles(self, steps: list[list[Piece]], points: list[XY]) -> None:
        """Each lies on the side that the orbit does not go on to."""
        owners = {color: index for index, color in enumerate(self._colors)}
        projections = (
            (piece, mark, points[min(k + 2, len(points) - 1)])
            for k, pieces in enumerate(steps)
            for piece in pieces
            for mark in piece["marks"]
            if mark["kind"] == "arrow" and mark["role"] == "projection" and mark["color"] in owners
        )
        by_set: dict[str, list[tuple[Piece, StraightMark, XY]]] = {}
        for piece, arrow, later in islice(projections, _RIGHT_ANGLES):
            by_set.setdefault(arrow["color"], []).append((piece, arrow, later))
        left, right, bottom, top = self._scene.view
        for color, own in by_set.items():
            if time.monotonic() > self._deadline:
                return
            ends = np.array([(arrow["a"], arrow["b"], later) for _, arrow, later in own])
            tails, feet, avoid = np.ascontiguousarray(ends.transpose(1, 2, 0))
            size = max(right - left, top - bottom)
            ways = right_angles(self._sets[owners[color]], tails, feet, avoid, size)
            for (piece, arrow, _), along in zip(own, ways.T.tolist(), strict=True):
                if any(along) and _usable(along):
                    piece["marks"].append(
                        {
                            "kind": "right_angle",
                            "role": "right_angle",
                            "color": color,
                            "a": arrow["b"],
                            "b": arrow["a"],
                            "along": along,
                        }
                    )

    def _merged(self, made: Made, at: int) -> list[Piece]:
        """Sets in a row that already hold the point share one piece, since nothing happens."""
        if all(piece["marks"] for _, piece in made):
            return [piece for _, piece in made]
        pieces = []
        for rests, pairs in groupby(made, lambda p: p[0].idle == INSIDE and not p[1]["marks"]):
            ones, own = zip(*pairs, strict=True)
            if not rests:
                pieces += own
                continue
            names = dict.fromkeys(self._labels[_value_at(one.values["set"], at)] for one in ones)
            pieces.append(own[-1] | {"caption": INSIDE.format(set=listed(list(names)))})
        return pieces

    def _piece(self, piece: sketch.Piece, at: int) -> Piece | None:
        """None for a piece that has no place in the plane, as in an undefined step."""
        to = None if piece.to is None else piece.to[:, at].tolist()
        marks: list[Mark] = []
        for one in piece.marks:
            marks += self._marks(one, at)
        if not all(map(_is_finite, marks)) or (to is not None and not _usable(to)):
            return None
        caption = piece.caption
        if piece.idle is not None and marks and _has_no_length(marks[0]):
            caption, marks = piece.idle, []
        values = {}
        for name, batched in piece.values.items():
            value = _value_at(batched, at)
            values[name] = self._labels[value] if name.startswith("set") else value
        return {"caption": caption.format_map(values), "marks": marks, "to": to}

    def _marks(self, mark: sketch.Mark, at: int) -> list[Mark]:
        if isinstance(mark, sketch.Shrunken):
            return self._shrunken(mark.margin)
        owner = _value_at(mark.set, at)
        role = mark.role if mark.role in STROKES else "move"
        color = STROKES[role].color if owner is None else self._colors[owner]
        a = mark[0][:, at].tolist()
        if isinstance(mark, sketch.Dot):
            return [{"kind": "dot", "role": role, "color": color, "a": a}]
        if isinstance(mark, sketch.Ring):
            radius = float(mark.radius[at])
            return [{"kind": "ring", "role": role, "color": color, "a": a, "radius": radius}]
        b = mark[1][:, at].tolist()
        if isinstance(mark, sketch.Cut):
            return (
                [{"kind": "line", "role": role, "color": color, "a": a, "b": b}] if any(b) else []
            )
        arrow: Mark = {"kind": "arrow", "role": role, "color": color, "a": a, "b": b}
        if owner in self._cells and role in ("projection", "subgradient") and a != b:
            return [arrow, *_bisector(self._cells[owner], b if role == "projection" else a, color)]
        return [arrow]

    def _shrunken(self, margin: float) -> list[Mark]:
        marks: list[Mark] = []
        for index, member in enumerate(self._scene.problem.sets):
            shapes = []
            for part in member.inner_sets:
                if self._points_left <= 0 or time.monotonic() > self._deadline:
                    return marks
                if shape := shrunken(part, margin, self._scene.view):
                    self._points_left -= 2 + sum(map(len, shape.get("lines", ())))
                    shapes.append(shape)
            color = self._colors[index]
            marks.append({"kind": "shapes", "role": "shrunken", "color": color, "shapes": shapes})
        return marks


def _name_points(namer: StepNamer, piece: sketch.Piece, at: int) -> None:
    for name in piece.names:
        point, owner = name.at[:, at].tolist(), _value_at(name.set, at)
        of = None if name.of is None else name.of[:, at].tolist()
        if not _usable(point):
            continue
        if isinstance(name, sketch.Name):
            namer.point(point, name.text, owner, of)
        elif of is not None:
            namer.image(point, name.operator, owner, of, minor=name.minor)


def _name_lines(namer: StepNamer, sketched: sketch.Piece, piece: Piece, at: int) -> None:
    """An arrow is named at its middle, and a cut a little way from the arrow that aims at it."""
    for one in sketched.marks:
        if not (isinstance(one, sketch.Cut) or (isinstance(one, sketch.Arrow) and one.name)):
            continue
        drawn = {mark["role"]: mark for mark in piece["marks"]}
        if not (mark := drawn.get(one.role)):
            continue
        owner = _value_at(one.set, at)
        if isinstance(one, sketch.Arrow) and one.name and not _has_no_length(mark):
            namer.beside(mark, ((one.tail + one.head)[:, at] / 2).tolist(), one.name, owner)
        elif isinstance(one, sketch.Cut):
            (x, y), aim = one.at[:, at].tolist(), drawn.get("subgradient")
            if aim is not None and aim["kind"] == "arrow":
                x, y = x + 0.4 * (y - aim["a"][1]), y - 0.4 * (x - aim["a"][0])
            namer.beside(mark, [x, y], "cut" if owner is None else "cut of ${set}$", owner)


def _value_at(value: Any, at: int) -> Any:
    return value[at].item() if isinstance(value, np.ndarray) else value


def _is_finite(mark: Mark) -> bool:
    fields: Mapping[str, Any] = mark
    (x, y), (u, v) = fields.get("a", (0, 0)), fields.get("b", (0, 0))
    size: float = abs(x) + abs(y) + abs(u) + abs(v) + abs(fields.get("radius", 0))
    return size < 1e100


def _has_no_length(mark: Mark) -> bool:
    if mark["kind"] != "arrow":
        return False
    return math.dist(mark["a"], mark["b"]) <= ROUNDING * math.hypot(*mark["a"])


def _bisector(cell: Voronoi, x: XY, color: str) -> list[Mark]:
    """The bisector of the cell's site and the rival point nearest to x."""
    site, rival = list(cell.site), cell.rival(column(x))[:, 0].tolist()
    middle = [(p + q) / 2 for p, q in zip(site, rival, strict=True)]
    normal = [q - p for p, q in zip(site, rival, strict=True)]
    return [
        {"kind": "line", "role": "bisector", "color": color, "a": middle, "b": normal},
        {"kind": "arrow", "role": "shadow", "color": color, "a": site, "b": rival},
    ]


def _closing(pieces: list[Piece], first: XY, last: XY) -> list[Piece]:
    """The move to the next iterate, if the method showed none."""
    reached = next((piece["to"] for piece in reversed(pieces) if piece["to"]), first)
    if reached == last and pieces:
        return []
    move: Mark = {"kind": "arrow", "role": "move", "color": "accent", "a": reached, "b": last}
    return [{"caption": "Move to the next iterate", "marks": [move], "to": last}]
