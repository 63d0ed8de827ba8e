"""Projecting onto one set after another."""

from typing import Literal

import numpy as np

from feasviz.methods.order import Sequential
from feasviz.methods.run import INSIDE, Run, is_one, relaxed
from feasviz.methods.sketch import Arrow, Image
from feasviz.methods.skipping import MANY, Skipper
from feasviz.sets.columns import Indices, Points, dot


def relaxed_projection(index: int | None, x: Points, relaxation: float, run: Run) -> Points:
    """x + λ(P x − x), shown. With no index, P belongs to the set farthest from each point."""
    owner: int | Indices
    foot, owner = _onto_farthest(x, run) if index is None else (run.nearest(index, x), index)
    if is_one(relaxation):
        run.show_projection(owner, x, foot, go=True)
        return foot
    moved = relaxed(x, foot - x, relaxation)
    if isinstance(relaxation, np.ndarray):
        np.copyto(moved, foot, where=relaxation == 1)
    if run.constructs(moved):
        run.show(
            "Go {relaxation:.3g} times the way to the projection onto {set}",
            Arrow(x, foot, "projection", owner),
            Arrow(x, moved),
            to=moved,
            idle=INSIDE,
            set=owner,
            relaxation=relaxation,
        )
        run.name(Image(foot, "P", owner, x))
    return moved


def _onto_farthest(x: Points, run: Run) -> tuple[Points, Indices]:
    best, greatest = x, np.zeros(x.shape[1])
    chosen = np.zeros(x.shape[1], dtype=np.intp)
    for index in range(len(run.sets)):
        foot = run.nearest(index, x)
        squared = dot(foot - x, foot - x)
        farther = (squared > greatest) | np.isnan(squared)
        best, greatest = np.where(farther, foot, best), np.maximum(squared, greatest)
        chosen[farther] = index
    return best, chosen


class Cyclic(Sequential):
    """Project onto each set in turn. Also known as POCS, alternating projections and Kaczmarz."""

    name: Literal["cyclic"] = "cyclic"

    title = "Cyclic projections"
    family = "Projections"
    formula = (r"\text{for each } i:\ \ x \leftarrow x + \lambda\,(P_i x - x)",)
    good_for = "Cheap projections onto sets that cross at a wide angle."
    poor_for = "Narrow wedges and tangent sets, where it zigzags."
    source = "von Neumann 1933; Kaczmarz 1937; Bregman 1965"

    def step(self, x: Points, run: Run) -> Points:
        skipper = Skipper(run) if x.shape[1] > MANY else None
        for index, relaxation in self.visits(run):
            if not (skipper and skipper.skips(index, x)):
                x = relaxed_projection(index, x, relaxation, run)
        return x
