"""Projections onto unions of convex sets (Censor and Zaslavski 2025)."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from feasviz.limits import in_time
from feasviz.methods.base import Method
from feasviz.methods.condition import breach_sentence, examine_condition, overlap_sentence
from feasviz.methods.problem import Problem
from feasviz.methods.run import INSIDE, Run
from feasviz.methods.sketch import Arrow, Image
from feasviz.sets.columns import Points


class Pucs(Method):
    """Start one orbit in each inner set of C₁, and keep those whose first sweep returns there."""

    name: Literal["pucs"] = "pucs"

    title = "Projections onto unions (PUCS)"
    family = "Projections"
    formula = (
        r"x^j_0 = P_{1,j}\,x \ \text{ for each inner set}",
        r"x^j \leftarrow P_1 P_m \cdots P_2\, x^j",
        r"\text{keep } j \text{ if } x^j_1 \in C_{1,j}",
    )
    good_for = "Unions of separate convex pieces, where one orbit can be trapped on the wrong one."
    poor_for = "Pieces so entangled that they break Condition 4.1; on plain sets it gains nothing."
    source = "Censor and Zaslavski 2025"

    def orbits_per_start(self, problem: Problem) -> int:
        return len(problem.sets[0].inner_sets)

    def begin(self, x: Points, run: Run) -> Points:
        parts = run.sets[0].inner_sets
        run.fixed["home"] = np.arange(x.shape[1]) % len(parts)
        result = np.empty_like(x)
        for index, part in enumerate(in_time(parts)):
            columns = slice(index, None, len(parts))
            result[:, columns] = part.nearest(np.ascontiguousarray(x[:, columns]))
        run.fixed["homeless"] = np.isnan(result[0])
        run.count()
        return result

    def step(self, x: Points, run: Run) -> Points:
        for index in (*range(1, len(run.sets)), 0):
            foot, hit = run.nearest_inner(index, x)
            if run.constructs(foot):
                is_union = len(run.sets[index].inner_sets) > 1
                caption = "Project onto {set}" + is_union * ": inner set {inner} is the nearest"
                arrow = Arrow(x, foot, "projection", index)
                run.show(caption, arrow, to=foot, idle=INSIDE, set=index, inner=hit + 1)
                run.name(Image(foot, "P", index, x))
            x = run.still_lost(x, foot)
        if run.k == 0:
            home = run.fixed["home"]
            run.discarded = hit != home
            caption = "It left inner set {home} and came back to {inner}: discard this orbit"
            run.show(caption, only=run.discarded, home=home + 1, inner=hit + 1)
            return np.where(run.fixed["homeless"], np.nan, x)
        return x

    @property
    def steady(self) -> bool:
        return True

    def cautions(self, problem: Problem) -> Iterator[str]:
        if culprits := problem.lacking(lambda s: all(part.convex for part in s.inner_sets)):
            unsure = any(problem.sets[index].leaves_open("convex") for index in culprits)
            fault = f"not {'known to be ' * unsure}made of such"
            yield f"Its theory needs convex inner sets, and {problem.subject(culprits)} {fault}."
        condition = examine_condition(problem)
        if condition.breach is not None:
            yield breach_sentence(problem, condition.breach)
        if condition.overlaps:
            yield overlap_sentence(problem, condition.overlaps)
