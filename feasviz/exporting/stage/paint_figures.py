"""Everything that stands still: the grid, the sets and the objective."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from feasviz.drawing.storyboard import Annotation, Figure
from feasviz.exporting.stage.outlines import Outline, Sites, outline
from feasviz.exporting.stage.paint_annotations import paint_annotations
from feasviz.exporting.stage.paint_feasible import paint_feasible
from feasviz.exporting.stage.paint_grid import paint_grid, paint_numbers
from feasviz.exporting.stage.paint_labels import paint_labels, paint_levels
from feasviz.exporting.stage.paint_lattices import count_lattices, look_of, paint_lattice
from feasviz.exporting.stage.pen import Pen
from feasviz.exporting.stage.viewport import MARGIN
from feasviz.palette import STROKES, Theme

_HATCH_SPACING = 9
_CROWD = 300
_INVISIBLE = 1 / 512
"""So faint a fill changes no pixel of eight bits."""


def paint_still(
    pen: Pen,
    figures: Sequence[Figure],
    objective: dict[str, Any] | None,
    theme: Theme,
    annotations: Sequence[Annotation] = (),
) -> None:
    """Over a picture, which the pen's casing tells of, there is no grid and nothing is filled."""
    drawn = [[outline(shape, pen.viewport) for shape in figure["shapes"]] for figure in figures]
    if pen.on_paper and pen.casing and not theme.black_and_white:
        # A map may have a set's own colour.
        figures = [figure | {"color": "ink"} for figure in figures]
    pen.introduce(figures, drawn)
    hatched = len(figures) <= len(theme.hatchings) and not pen.casing
    if not pen.casing:
        # Among hatching, the lines of a grid would be taken for a set's.
        if pen.shows("grid") and not theme.black_and_white:
            paint_grid(pen)
        if pen.shows("sets") and (hatched or not theme.black_and_white):
            _paint_fills(pen, figures, drawn)
        if pen.shows("feasible"):
            paint_feasible(pen, drawn)
    for figure in figures:
        paint_levels(pen, figure)
    if pen.shows("sets"):
        # In black and white, a set that is not hatched is known by its dashes.
        edge = "curve" if theme.black_and_white and not hatched else "outline"
        usual, lattices = 0.7 if len(figures) > 8 else 1, count_lattices(drawn)
        thinning = None if sum(map(len, drawn)) > _CROWD else usual
        for figure, parts in zip(figures, drawn, strict=True):
            _paint_outlines(pen, figure, parts, edge, thinning, lattices)
    if pen.shows("grid") and pen.shows("numbers"):
        paint_numbers(pen)
    texts = paint_annotations(pen, annotations if pen.shows("annotations") else ())
    if pen.shows("sets") and pen.shows("labels"):
        paint_labels(pen, figures, drawn, texts)
    if objective is not None:
        _paint_objective(pen, objective)


def _paint_fills(pen: Pen, figures: Sequence[Figure], drawn: Sequence[Sequence[Outline]]) -> None:
    # Many overlapping fills would add up to mud.
    share = min(1, 3.2 / len(figures))
    if not pen.theme.black_and_white and pen.theme.fill_opacity * share < _INVISIBLE:
        return
    everywhere, lattices = Outline([pen.viewport.box(MARGIN).corners]), count_lattices(drawn)
    for figure, parts in zip(figures, drawn, strict=True):
        for own in parts if figure["role"] == "set" else ():
            part = everywhere if own.lattice and look_of(own.lattice, lattices) == "tint" else own
            if pen.theme.black_and_white:
                pen.ink(figure["color"]).hatch(part, _HATCH_SPACING / share)
            else:
                pen.ink(figure["color"], pen.theme.fill_opacity * share).shade(part)


def _paint_outlines(
    pen: Pen,
    figure: Figure,
    parts: Sequence[Outline],
    edge: str,
    usual: float | None,
    lattices: int,
) -> None:
    """Strokes have the `usual` share of their width or, without one, a width of one pixel."""
    for part in parts:
        role = "domain" if figure["role"] == "domain" else edge if part.solid else "curve"
        thinning = usual or 1 / STROKES[role].width
        if pen.casing:
            pen.ink("paper", 0.75).stroke(part.lines, "outline", 2.1 * thinning)
            pen.ink("paper").dots(part.dots, 7.5)
        pen.ink(figure["color"]).outline([part], role, thinning)
        pen.dots(part.dots, 5.5)
        if part.sites:
            _paint_sites(pen, part.sites, figure["color"])
        if part.lattice and pen.casing:
            paint_lattice(pen.ink("paper"), part.lattice, lattices, 1.5)
        if part.lattice:
            paint_lattice(pen.ink(figure["color"]), part.lattice, lattices)


def _paint_sites(pen: Pen, sites: Sites, color: str) -> None:
    for other, radius in zip(sites.others, sites.radii, strict=True):
        if radius > 0:
            ball = outline({"type": "circle", "center": other, "radius": radius}, pen.viewport)
            pen.ink(color, 0.7).outline([ball], "allowance")
    for other in sites.others:
        pen.ink(color).marker(pen.viewport.pixels(other), "hollow", 4)
    pen.ink(color).marker(pen.viewport.pixels(sites.own), "disc", 6.5)


def _paint_objective(pen: Pen, objective: dict[str, Any]) -> None:
    pen.ink("alarm")
    if objective["type"] == "distance":
        at = pen.viewport.pixels(objective["point"])
        pen.marker(at, "hollow", 8)
        pen.dots(at[None], 3)
        pen.text("f = 0", (at[0], at[1] + 20))
        return
    across, up = objective["direction"]
    tail = np.array([105.0, 80.0])
    pen.arrow(tail, tail + np.array([-across, up]) * 52 / (math.hypot(across, up) or 1), "nudge")
    pen.text("f falls", (tail[0], tail[1] + (14 if up < 0 else -14)))
